import * as Option from "effect/Option";
import * as ParseResult from "effect/ParseResult";
import * as AST from "effect/SchemaAST";
import { suggest } from "../../core/input-error/index.ts";
import { quoted } from "../../core/text/index.ts";
import { formsOf } from "./fit.ts";
import type { Path } from "./place.ts";

interface Complaint {
  readonly path: Path;
  readonly problem: string;
  readonly advice?: string | undefined;
  /** The value is not even of the right kind, so another member of a union may have more to say. */
  readonly wrongKind?: boolean;
}

function describeValue(value: unknown): string {
  if (value === null || value === undefined) return "nothing";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "object") return "keys with values";
  return typeof value === "string" ? quoted(value) : String(value as number | boolean);
}

function describeForm(form: AST.AST): string[] {
  switch (form._tag) {
    case "Literal":
      return [JSON.stringify(form.literal)];
    case "StringKeyword":
      return ["text"];
    case "NumberKeyword":
      return ["a number"];
    case "BooleanKeyword":
      return ["true", "false"];
    case "TupleType":
      return [form.rest.length > 0 ? "a list" : `a list of ${form.elements.length}`];
    case "TypeLiteral":
      return ['"key: value" lines'];
    case "UndefinedKeyword":
      return [];
    default:
      return [String(form)];
  }
}

function wrongKind(ast: AST.AST, actual: unknown, path: Path): Complaint {
  const forms = formsOf(ast);
  const expected = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(new Set(forms.flatMap(describeForm)));
  const words = forms.flatMap((form) => (form._tag === "Literal" ? [String(form.literal)] : []));
  const text = typeof actual === "string" ? actual : "";
  const meant = suggest(text, words);
  let advice = meant === undefined ? undefined : `Did you mean "${meant}"?`;
  if (/^[-+]?\d/.test(text) && expected.includes("a number")) {
    advice = "Write the number alone, with a point for decimals";
  }
  return { path, problem: `expected ${expected}, but found ${describeValue(actual)}`, advice, wrongKind: true };
}

const lowerFirst = (text: string): string => text.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());

function inEffectsWords(issue: ParseResult.ParseIssue, path: Path): Complaint {
  const message = ParseResult.ArrayFormatter.formatIssueSync(issue)[0]?.message ?? "the value is not valid";
  return { path, problem: lowerFirst(message.replace(", actual ", ", but found ").slice(0, 300)) };
}

function complainOfParts(issue: ParseResult.Composite, path: Path): Complaint {
  const parts = ([] as ParseResult.ParseIssue[]).concat(issue.issues);
  const first = parts[0]!;
  if (issue.ast._tag === "TupleType" && first._tag === "Pointer" && /Missing|Unexpected/.test(first.issue._tag)) {
    return { ...wrongKind(issue.ast, issue.actual, path), wrongKind: false };
  }
  if (issue.ast._tag !== "Union") return complain(first, path);
  const informative = parts
    .map((part) => complain(part, path))
    .filter((complaint) => !complaint.wrongKind || complaint.path.length > path.length)
    .sort((a, b) => b.path.length - a.path.length);
  return informative[0] ?? wrongKind(issue.ast, issue.actual, path);
}

/** The first thing wrong with a file, in its author's terms and not the schema's. */
export function complain(issue: ParseResult.ParseIssue, path: Path = []): Complaint {
  switch (issue._tag) {
    case "Pointer":
      return complain(issue.issue, path.concat(issue.path));
    case "Composite":
      return complainOfParts(issue, path);
    case "Missing":
      return { path: path.slice(0, -1), problem: `the key "${String(path.at(-1))}" is missing`, advice: "Add it" };
    case "Unexpected":
      return { path, problem: "this key does not go with the others here", advice: "Remove it" };
    case "Refinement":
      return issue.kind === "From" ? complain(issue.issue, path) : inEffectsWords(issue, path);
    case "Transformation":
      return issue.kind === "Transformation" ? inEffectsWords(issue, path) : complain(issue.issue, path);
    case "Type":
      return issue.message === undefined && Option.isNone(AST.getMessageAnnotation(issue.ast))
        ? wrongKind(issue.ast, issue.actual, path)
        : inEffectsWords(issue, path);
    case "Forbidden":
      return inEffectsWords(issue, path);
  }
}
