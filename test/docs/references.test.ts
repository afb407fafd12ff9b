import { existsSync, readdirSync } from "node:fs";
import { posix } from "node:path";
import { describe, expect, test } from "vitest";
import { COMMANDS } from "../../services/cli/commands/index.ts";
import { flagsOf } from "../../services/cli/framework/flag.ts";
import { inputOf } from "../../services/cli/framework/input.ts";
import { requestOf } from "../../services/cli/framework/request.ts";
import { inCheckout, PAGES, proseOf, read, spansOf, typedLinesOf, wordsOf } from "./pages.ts";

const flagNames = (command) => [...flagsOf(command).map(({ name }) => `--${name}`), "--help"];
const flagsIn = (text) => text.match(/(?<![\w-])--[a-z][\w-]*/g) ?? [];
const FLAGS = new Set(COMMANDS.flatMap(flagNames));
/** Flags that the prose names alone, and that are nats-server's or the build's, or stand for any flag. */
const OTHER_FLAGS = ["--tlsverify", "--tlscacert", "--addr", "--flag", "--version"];

const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
    target: path === "" ? page : posix.join(posix.dirname(page), path),
    anchor,
  }));

async function parse(words) {
  const request = requestOf(
    COMMANDS,
    words.map((word) => (word === "DIGEST" ? "0".repeat(64) : word)),
  );
  if (request.kind === "command") inputOf(request);
}

describe.each(PAGES)("%s", (page) => {
  test("links to files and headings that exist", () => {
    const broken = linksOf(page).filter(
      ({ target, anchor }) => !existsSync(inCheckout(target)) || (anchor && !anchorsOf(target).includes(anchor)),
    );
    expect(broken).toEqual([]);
  });

  test("names npm scripts and paths that exist", () => {
    const { scripts } = JSON.parse(read("package.json"));
    const named = read(page).match(/(?<=npm\s+run\s+)[\w:-]+/g) ?? [];
    const paths =
      read(page).match(/(?<=[\s`])(?:libs|services|scripts|test|infra|schemas|examples)\/[\w./-]*\w/g) ?? [];
    expect(named.filter((name) => !(name in scripts))).toEqual([]);
    // The reader makes the users file, and vitest takes the start of a test's name.
    const missing = paths.filter((path) => !existsSync(inCheckout(path)) && !existsSync(inCheckout(`${path}.test.ts`)));
    expect(missing.filter((path) => !path.startsWith("infra/nats/access"))).toEqual([]);
  });

  test("has only command lines that parse, and flags that exist", async () => {
    for (const words of typedLinesOf(page).map(wordsOf))
      if (words !== undefined) await expect(parse(words), words.join(" ")).resolves.toBeUndefined();
    for (const span of spansOf(page)) {
      const name = /^hfleet ([a-z][a-z-]*)/.exec(span)?.[1];
      const command = COMMANDS.find((command) => command.name === (name ?? span.split(" ")[0]));
      if (name !== undefined) expect(command, span).toBeDefined();
      if (command !== undefined) expect(flagNames(command), span).toEqual(expect.arrayContaining(flagsIn(span)));
    }
    // The benchmarks have flags of their own.
    if (page === "docs/reference/benchmarks.md") return;
    const alone = spansOf(page).flatMap((span) => (/^--\w/.test(span) ? flagsIn(span) : []));
    expect(alone.filter((flag) => !FLAGS.has(flag) && !OTHER_FLAGS.includes(flag))).toEqual([]);
  });
});

test("the README's table has every page in its group", () => {
  const groups = read("README.md").split("## Manual")[1].split("| **").slice(1);
  const listed = groups.flatMap((rows) =>
    [...rows.matchAll(/\]\(docs\/\w+\/(.*?)\)/g)].map(([, name]) => `docs/${rows.split("*")[0].toLowerCase()}/${name}`),
  );
  expect(listed.toSorted()).toEqual(PAGES.slice(1).toSorted());
});

test("some page shows each image", () => {
  const linked = PAGES.flatMap(linksOf).map(({ target }) => target);
  expect(readdirSync(inCheckout("docs/images")).filter((name) => !linked.includes(`docs/images/${name}`))).toEqual([]);
});

test("the page on the command has every command and service", () => {
  const named = spansOf("docs/reference/cli.md").map((span) => span.split(" ")[0]);
  const services = COMMANDS.find(({ name }) => name === "service").args.name.choices;
  expect([...COMMANDS.map(({ name }) => name), ...services].filter((name) => !named.includes(name))).toEqual([]);
});

test("the manual has every flag and its variable", () => {
  const manual = new Set(PAGES.flatMap((page) => read(page).match(/--[a-z][\w-]*|HFLEET_\w+/g) ?? []));
  const variables = COMMANDS.flatMap(flagsOf).flatMap(({ variable }) => variable ?? []);
  expect([...new Set([...FLAGS, ...variables])].filter((word) => !manual.has(word))).toEqual([]);
});
