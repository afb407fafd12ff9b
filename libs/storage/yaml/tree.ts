import { Composer, CST, isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, Parser } from "yaml";
import type { Document, ParsedNode, YAMLError, YAMLMap } from "yaml";
import { InputError } from "../../core/input-error/index.ts";
import { LIMITS } from "../../core/limits/index.ts";
import { quoted } from "../../core/text/index.ts";
import { NOT_UTF8, UNREADABLE } from "../read-file/index.ts";

export interface KeyValue {
  readonly key: string;
  readonly line: number;
  readonly value: Tree;
}

export interface Scalar {
  readonly kind: "scalar";
  readonly line: number;
  readonly value: unknown;
  /** As it was typed: `007` is the number 7, but a robot of that name keeps its zeros. */
  readonly text: string;
}

/** A YAML value that knows its line, with aliases and merges written out. */
export type Tree =
  | Scalar
  | { readonly kind: "list"; readonly line: number; readonly items: readonly Tree[] }
  | { readonly kind: "keys"; readonly line: number; readonly entries: readonly KeyValue[] };

type Refuse = (offset: number, problem: string, advice: string) => InputError;

const TOO_DEEP = [`values are nested more than ${LIMITS.yamlDepth} deep`, "Check the brackets and indents"] as const;
const TOO_LONG = [
  `the file has more than ${LIMITS.yamlLines.toLocaleString("en")} lines`,
  "Check that it is the file you meant",
] as const;
const TOO_MANY = [
  `the file holds more than ${LIMITS.yamlValues.toLocaleString("en")} values, with its aliases written out`,
  "Use fewer values or aliases",
] as const;

const SYNTAX_ADVICE: Partial<Record<YAMLError["code"], string>> = {
  BAD_DQ_ESCAPE: "Put a Windows path in single quotes",
  TAB_AS_INDENT: "Indent with spaces",
  MULTILINE_IMPLICIT_KEY: 'Write "key: value", with a space after the colon',
  BLOCK_AS_IMPLICIT_KEY: "Line the keys up, and put quotes round a value that holds a colon",
  TAG_RESOLVE_FAILED: 'Remove the tag, or put quotes round a value that starts with "!"',
};

/** Takes no memory, where the parser takes hundreds of bytes for each value and line. */
function checkLength(text: string, source: string): void {
  let [values, commas, line] = [0, 0, 1];
  for (const lexeme of new Lexer().lex(text)) {
    if (lexeme === "\n") line++;
    else if (lexeme === ",") commas++;
    else if (lexeme === CST.SCALAR || /^["'*]/.test(lexeme)) values++;
    if (line <= LIMITS.yamlLines && Math.max(values, commas) <= LIMITS.yamlValues) continue;
    const [problem, advice] = line > LIMITS.yamlLines ? TOO_LONG : TOO_MANY;
    throw new InputError({ source, place: `line ${line}`, problem, advice });
  }
}

/** The parser is fed piece by piece, so that a file that is nested too deep is dropped before it is built. */
function* tokensOf(text: string, lines: LineCounter, refuse: Refuse): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > LIMITS.yamlDepth + 2) throw refuse(parser.offset, ...TOO_DEEP);
  }
  yield* parser.end();
}

function onlyDocument(tokens: Iterable<CST.Token>, refuse: Refuse): Document.Parsed | undefined {
  let found: Document.Parsed | undefined;
  // The library's own search for repeated keys takes quadratic time.
  for (const document of new Composer({ uniqueKeys: false }).compose(tokens, true)) {
    const fault = document.errors[0] ?? document.warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
    if (fault !== undefined) {
      const advice = SYNTAX_ADVICE[fault.code] ?? "Check the indents, brackets and quotes there";
      throw refuse(fault.pos[0], `this is not valid YAML (${fault.message.slice(0, 200)})`, advice);
    }
    const { contents } = document;
    if (contents === null || (isScalar(contents) && contents.value === null)) continue;
    if (found !== undefined) throw refuse(contents.range[0], "a second document starts here", 'Remove the "---"');
    found = document;
  }
  return found;
}

function expand(root: ParsedNode, lines: LineCounter, refuse: Refuse): Tree {
  const anchors = new Map<string, { tree: Tree; values: number; depth: number }>();
  let values = 0;
  let deepest = 0;

  function entriesOf(map: YAMLMap.Parsed, depth: number): KeyValue[] {
    const own: KeyValue[] = [];
    const merged: KeyValue[] = [];
    for (const pair of map.items) {
      const offset = (pair.key ?? map).range[0];
      const key = treeOf(pair.key, offset, depth);
      const value = treeOf(pair.value, offset, depth);
      if (key.kind !== "scalar") throw refuse(offset, "a key is not plain text", "Check the brackets there");
      if (key.text !== "<<") own.push({ key: key.text, line: key.line, value });
      else {
        for (const part of value.kind === "list" ? value.items : [value]) {
          if (part.kind !== "keys") throw refuse(offset, '"<<" can merge only keys', 'Write "<<: *name"');
          for (const entry of part.entries) merged.push(entry);
        }
      }
    }
    const taken = new Set(own.map(({ key }) => key));
    return own.concat(merged.filter(({ key }) => !taken.has(key) && taken.add(key)));
  }

  function build(node: ParsedNode | null, offset: number, depth: number): Tree {
    const { line } = lines.linePos(offset);
    if (isAlias(node)) {
      const anchor = anchors.get(node.source);
      if (anchor === undefined) {
        const problem = `the alias ${quoted(`*${node.source}`)} has no finished anchor above it`;
        throw refuse(offset, problem, 'Put quotes round a value that starts with "*"');
      }
      values += anchor.values;
      deepest = depth + anchor.depth;
      return anchor.tree;
    }
    if (isMap(node)) return { kind: "keys", line, entries: entriesOf(node, depth + 1) };
    if (isSeq(node)) return { kind: "list", line, items: node.items.map((item) => treeOf(item, offset, depth + 1)) };
    const text = node?.source ?? "";
    if (text.includes(UNREADABLE)) throw refuse(offset, NOT_UTF8.problem, NOT_UTF8.advice);
    if (node?.type === "PLAIN" && /^[“”„‘’]/.test(text)) {
      throw refuse(
        offset,
        `${text.slice(0, 60)} is in curly quotes, which YAML takes for letters`,
        "Use straight quotes",
      );
    }
    return { kind: "scalar", line, value: node?.value ?? null, text };
  }

  function treeOf(node: ParsedNode | null, parentOffset: number, depth: number): Tree {
    const offset = node?.range?.[0] ?? parentOffset;
    const before = { values: values++, deepest };
    deepest = depth;
    const tree = build(node, offset, depth);
    if (values > LIMITS.yamlValues) throw refuse(offset, ...TOO_MANY);
    if (deepest > LIMITS.yamlDepth) throw refuse(offset, ...TOO_DEEP);
    if (node?.anchor) anchors.set(node.anchor, { tree, values: values - before.values, depth: deepest - depth });
    deepest = Math.max(deepest, before.deepest);
    return tree;
  }

  return treeOf(root, 0, 0);
}

export function parseTree(text: string, source: string): Tree {
  checkLength(text, source);
  const lines = new LineCounter();
  const refuse: Refuse = (offset, problem, advice) =>
    new InputError({ source, place: `line ${lines.linePos(offset).line}`, problem, advice });
  const root = onlyDocument(tokensOf(text, lines, refuse), refuse)?.contents;
  if (!root) throw new InputError({ source, problem: "the file is empty", advice: "Check that it was saved" });
  return expand(root, lines, refuse);
}
