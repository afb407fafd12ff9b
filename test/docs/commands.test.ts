import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { builtCli, runCli, spawnCli, tempFolder } from "../support/cli.ts";
import { spawnProcess } from "../support/process.ts";
import { blocksOf, PAGES, typedLinesOf } from "./pages.ts";

/** Their command lines are only parsed. test/interop, test/ros, test/infra and test/install run the like. */
const NEED_MORE = [
  ...["deployment", "real-robots", "ros", "rosbridge", "vda5050"].map((name) => `docs/guides/${name}.md`),
  "docs/start/install.md",
  "docs/internals/test-data.md",
];
const HAVE_OWN_TEST = ["start/first-mission", "guides/audit", "guides/operating", "reference/trace"].map(
  (name) => `docs/${name}.md`,
);

/** A page's `sh` blocks as one script, without the set-up and the commands that stay until Ctrl-C. */
const scriptOf = (page) =>
  blocksOf(page, "sh")
    .join("")
    .replace(/^(npm|hfleet serve|hfleet view)\b.*\n/gm, "");

/** Gives what the script printed. Every command in it must succeed. */
async function shell(script, cwd = tempFolder()) {
  const prelude = 'set -eo pipefail; hfleet() { "$NODE" "$PROGRAM" "$@"; }\n';
  const env = { NODE: process.execPath, PROGRAM: builtCli() };
  const { code, stdout, stderr } = await spawnProcess("bash", ["-c", prelude + script], { cwd, env }).exited;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

test.each(PAGES.filter((page) => ![...NEED_MORE, ...HAVE_OWN_TEST].includes(page) && scriptOf(page) !== ""))(
  "the commands in %s succeed in an empty folder",
  async (page) => expect(await shell(scriptOf(page))).not.toBe(""),
);

test("the first mission prints what its page shows", async () => {
  const page = "docs/start/first-mission.md";
  const printed = await shell(scriptOf(page));
  for (const line of blocksOf(page, "text").join("").trim().split("\n")) expect(printed).toContain(line);
});

test("the example on the page on the trace writes the lines that it shows", async () => {
  const page = "docs/reference/trace.md";
  const printed = await shell(scriptOf(page));
  expect(printed.slice(printed.indexOf("{"))).toBe(blocksOf(page, "jsonl")[0]);
});

test("a recorded mission is replayed and audited as the page on the audit says", async () => {
  const cwd = tempFolder();
  await runCli(["simulate", "16x16", "--robots", "3", "--data", ".hfleet"], { cwd });
  const { mission, digest } = JSON.parse((await runCli(["audit", "--json"], { cwd })).stdout);
  const script = scriptOf("docs/guides/audit.md").replace("MISSION", mission).replace("DIGEST", digest);
  expect(await shell(script, cwd)).toContain("The audit passed");
});

test("a served site takes the orders, the mission file and the request that the manual shows", async () => {
  const cwd = tempFolder();
  const [, host] = await spawnCli(["serve", "--port", "0"], { cwd }).waitFor(/http:\/\/(127\.0\.0\.1:\d+)/);
  await expect.poll(async () => (await runCli(["status"], { cwd })).code, { timeout: 60_000 }).toBe(0);
  expect(await shell(scriptOf("docs/guides/operating.md"), cwd)).toContain("r2");

  writeFileSync(join(cwd, "night.yaml"), blocksOf("docs/reference/mission-file.md", "yaml")[0]);
  expect(await shell("hfleet abort; hfleet simulate night.yaml", cwd)).toMatch(/completed[^]*ada[^]*bob/);

  const [, path, body] = /^curl localhost:4280(\S+) .* -d '(.*)'/.exec(typedLinesOf("docs/reference/http-api.md")[0]);
  const headers = { "content-type": "application/json" };
  const answer = await fetch(`http://${host}${path}`, { method: "POST", headers, body });
  expect(await answer.json()).toEqual({ id: expect.any(String) });
});

test("the example on the page on the library runs", async () => {
  const script = blocksOf("docs/reference/api.md", "js")[0].replace(
    "hilbert-fleet",
    join(dirname(builtCli()), "index.js"),
  );
  const { stdout } = await spawnProcess(process.execPath, ["--input-type=module", "-e", script]).exited;
  expect(stdout).toMatch(/^completed 1024 \d+/);
});
