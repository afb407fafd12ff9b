import type * as AST from "effect/SchemaAST";
import { InputError, suggest } from "../../core/input-error/index.ts";
import { quoted } from "../../core/text/index.ts";
import { formatPlace, type Path, type Places } from "./place.ts";
import type { KeyValue, Scalar, Tree } from "./tree.ts";

interface Fitting {
  readonly source: string;
  readonly places: Places;
  readonly onUnknownKey: ((key: string, place: string) => void) | undefined;
}

/** The plain forms in which a file may give a value of this schema. */
export function formsOf(ast: AST.AST): readonly AST.AST[] {
  switch (ast._tag) {
    case "Union":
      return ast.types.flatMap(formsOf);
    case "Refinement":
    case "Transformation":
      return formsOf(ast.from);
    case "Suspend":
      return formsOf(ast.f());
    default:
      return [ast];
  }
}

const folded = (word: string): string => word.toLowerCase().replace(/[-_\s]/g, "");

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** YAML guesses a scalar's type from its looks. The schema knows better. */
function fitScalar({ value, text }: Scalar, forms: readonly AST.AST[]): unknown {
  const has = (tag: AST.AST["_tag"]): boolean => forms.some((form) => form._tag === tag);
  const literals = forms.flatMap((form) => (form._tag === "Literal" ? [form.literal] : []));
  if (value === null || literals.some((literal) => literal === value)) return value;
  if (typeof value === "number" && has("NumberKeyword")) return value;
  if (typeof value === "boolean" && has("BooleanKeyword")) return value;
  const word = text.trim().toLowerCase();
  const literal = literals.find((choice) => String(choice).toLowerCase() === word);
  if (literal !== undefined) return literal;
  if (has("StringKeyword") || has("TemplateLiteral")) return text;
  const digits = word.replace("−", "-");
  if (has("NumberKeyword") && DECIMAL.test(digits)) return Number(digits);
  if (has("BooleanKeyword") && /^(true|yes|on|false|no|off)$/.test(word)) return /^(true|yes|on)$/.test(word);
  return value;
}

function itemForms(forms: readonly AST.AST[], at: number): readonly AST.AST[] {
  return forms.flatMap((form) => {
    const item = form._tag === "TupleType" ? (form.elements[at] ?? form.rest[0]) : undefined;
    return item === undefined ? [] : formsOf(item.type);
  });
}

function fitEntries(entries: readonly KeyValue[], forms: readonly AST.AST[], path: Path, fitting: Fitting): object {
  const structs = forms.filter((form) => form._tag === "TypeLiteral");
  const fields = structs.flatMap((struct) => struct.propertySignatures);
  const anyKey = structs.flatMap((struct) => struct.indexSignatures);
  const names = [...new Set(fields.map(({ name }) => String(name)))];
  const given = new Set(entries.map(({ key }) => folded(key)));
  const absent = names.filter((name) => !given.has(folded(name)));
  const fitted = new Map<string, unknown>();
  const lineOf = new Map<string, number>();
  for (const { key, line, value } of entries) {
    const place = formatPlace(line, path);
    const refuse = (problem: string, advice: string): InputError =>
      new InputError({ source: fitting.source, place, problem, advice });
    const known = names.includes(key) ? key : names.find((name) => folded(name) === folded(key));
    if (known === undefined && structs.length > 0 && anyKey.length === 0) {
      const meant = suggest(key, fitting.onUnknownKey ? absent : names);
      if (meant !== undefined || fitting.onUnknownKey === undefined) {
        const advice = meant ? `Did you mean "${meant}"?` : `The keys here are ${names.join(", ")}`;
        throw refuse(`the key ${quoted(key)} is not known`, advice);
      }
      fitting.onUnknownKey(key, place);
      continue;
    }
    const name = known ?? key;
    if (lineOf.has(name)) throw refuse(`${quoted(name)} is also given on line ${lineOf.get(name)}`, "Keep one of them");
    lineOf.set(name, line);
    const signatures = known === undefined ? anyKey : fields.filter((field) => field.name === known);
    const valueForms = signatures.flatMap(({ type }) => formsOf(type));
    fitted.set(name, fit(value, valueForms, [...path, name], fitting));
    fitting.places.set([...path, name], line);
  }
  return Object.fromEntries(fitted);
}

/** Plain data for the schema to decode, with keys and words spelt as the schema spells them. */
export function fit(tree: Tree, forms: readonly AST.AST[], path: Path, fitting: Fitting): unknown {
  fitting.places.set(path, tree.line);
  switch (tree.kind) {
    case "scalar":
      return fitScalar(tree, forms);
    case "list":
      return tree.items.map((item, at) => fit(item, itemForms(forms, at), [...path, at], fitting));
    case "keys":
      return fitEntries(tree.entries, forms, path, fitting);
  }
}
