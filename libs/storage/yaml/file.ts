import * as Either from "effect/Either";
import * as ParseResult from "effect/ParseResult";
import type * as Schema from "effect/Schema";
import { InputError } from "../../core/input-error/index.ts";
import { LIMITS } from "../../core/limits/index.ts";
import { checkFileSize, decodeTextLoosely, readBytes } from "../read-file/index.ts";
import { fit, formsOf } from "./fit.ts";
import { complain } from "./issue.ts";
import { type Path, Places } from "./place.ts";

export interface YamlFile<A> {
  readonly value: A;
  /** Such as `line 7, robots[2].start`, for faults that the schema cannot see. */
  readonly placeOf: (path: Path) => string;
}

interface YamlOptions {
  /** For formats that other programs add keys to. A key that looks like a misspelling is refused all the same. */
  readonly onUnknownKey?: (key: string, place: string) => void;
}

/** Text pasted from a web page is indented with no-break spaces, which YAML takes for letters. */
const withPlainSpaces = (text: string): string =>
  text.replace(/(?:^|[:,-])[ \u00a0]+/gm, (spaces) => spaces.replaceAll("\u00a0", " "));

/** Decodes YAML, or JSON, against a schema. Letter case, `-` and `_` do not matter in the schema's keys. */
export async function parseYaml<A, I>(
  content: string | Uint8Array,
  schema: Schema.Schema<A, I>,
  source: string,
  options: YamlOptions = {},
): Promise<YamlFile<A>> {
  checkFileSize(source, content.length, LIMITS.yamlBytes);
  const text = decodeTextLoosely(typeof content === "string" ? new TextEncoder().encode(content) : content, source);
  const { parseTree } = await import("./tree.ts");
  const tree = parseTree(withPlainSpaces(text), source);
  const places = new Places();
  const data = fit(tree, formsOf(schema.ast), [], { source, places, onUnknownKey: options.onUnknownKey });
  const decoded = ParseResult.decodeUnknownEither(schema)(data, { onExcessProperty: "error" });
  if (Either.isRight(decoded)) return { value: decoded.right, placeOf: (path) => places.of(path) };
  const { path, problem, advice } = complain(decoded.left);
  throw new InputError({ source, place: places.of(path), problem, advice });
}

export async function readYamlFile<A, I>(
  path: string,
  schema: Schema.Schema<A, I>,
  options: YamlOptions = {},
): Promise<YamlFile<A>> {
  return parseYaml(await readBytes(path, LIMITS.yamlBytes), schema, path, options);
}
