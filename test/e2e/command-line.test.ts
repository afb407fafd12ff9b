import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import packageJson from "../../package.json" with { type: "json" };
import { testBroker } from "../support/broker.ts";
import { builtCli, runCli, spawnCli, tempFolder } from "../support/cli.ts";
import { spawnProcess } from "../support/process.ts";

const FILES = { "ragged.map": "type octile\nheight 2\nwidth 3\nmap\n...\n..\n", "room.txt": "..#\n...\n" };

test.each([
  ["simulat 4x4", /simulat: there is no such command\. Did you mean simulate\?/],
  ["run 4x4 --robot 2", /--robot: .* Did you mean --robots\?/],
  ["run 4x4 --speed fast", /--speed: "fast" is not "max" or a number/],
  ["run 4x4 --strategy hilbret", /--strategy: .* Did you mean hilbert\?/],
  ["run nowhere.map", /nowhere\.map: there is no such file/],
  ["run ragged.map", /ragged\.map, line 6: .*width of 3/],
  ["run room.txt --start 2,1", /robot r1: \(2,1\) is blocked\. The nearest free cell is/],
  ["run 4x4 --fail r5@1", /--fail: there is no robot "r5"/],
  ["run 4x4 --known room.txt", /room\.txt: it has 3×2 cells, but the area has 4×4/],
  ["run 4x4 --trace nowhere/t.jsonl", /nowhere\/t\.jsonl: .*folder does not exist/],
  ["run 4x4 --data room.txt", /room\.txt: cannot be used as the data folder/],
  ["run 4x4 --nats http://127.0.0.1", /--nats: .*is not a broker's address/],
  ["simulate room.txt --trace room.txt", /room\.txt: this command reads that file/],
  ["resume", /events\.db: there is no record/],
  ["service dispatch --shard 1/2", /--shard: it is for a planner/],
])("hfleet %s exits with 2, names the cause and changes nothing", async (words, message) => {
  const cwd = tempFolder();
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
  const { code, stdout, stderr } = await runCli(words.split(" "), { cwd });
  expect(stderr).toMatch(message);
  expect([code, stdout, stderr.trim().split("\n").length]).toEqual([2, "", 1]);
  expect(Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), "utf8")]))).toEqual(
    FILES,
  );
});

test("with --json, a mistake is a JSON document too, and names its environment variable", async () => {
  const { code, stdout } = await runCli(["service", "planner", "--json"], { env: { HFLEET_SHARD: "0/4" } });
  expect([code, JSON.parse(stdout).error.source]).toEqual([2, "HFLEET_SHARD"]);
});

test("a wrong password is reported, and not shown", async () => {
  const { url } = await testBroker();
  const { code, stderr } = await runCli(["run", "4x4", "--nats", url.replace("//", "//hfleet:sesame@")]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("Check the credentials")]);
  expect(stderr).not.toContain("sesame");
});

test("the help loads nothing of Effect", () => {
  const loaded = new Set([builtCli()]);
  for (const file of loaded)
    for (const [, path] of readFileSync(file, "utf8").matchAll(/(?:^import|\bfrom) "(\.[^"]+)";$/gm))
      loaded.add(join(dirname(file), path));
  expect(loaded.size).toBeGreaterThan(1);
  expect([...loaded].filter((file) => readFileSync(file, "utf8").includes("node_modules/effect/"))).toEqual([]);
});

test("--version is the package's", async () => {
  expect((await runCli(["--version"])).stdout).toBe(`${packageJson.version}\n`);
});

test("colour is off in a pipe, on with FORCE_COLOR, and off again with NO_COLOR", async () => {
  const coloured = async (FORCE_COLOR, NO_COLOR) =>
    (await runCli(["map", "2x2"], { env: { FORCE_COLOR, NO_COLOR } })).stdout.includes("\x1b[");
  expect([await coloured("", ""), await coloured("1", ""), await coloured("1", "1")]).toEqual([false, true, false]);
});

test("a closed pipe is no error", async () => {
  const { child, exited } = spawnCli(["map", "600x600"]);
  child.stdout.destroy();
  expect(await exited).toMatchObject({ code: 0, stderr: "" });
});

test("bash completes commands, flags and choices, and leaves files to itself", async () => {
  const script = `source <("$0" "$1" completion bash)
    offers() { COMP_WORDS=(hfleet "$@"); COMP_CWORD=$#; _hfleet; echo "\${COMPREPLY[*]}"; }
    offers simu; offers run 4x4 --turn-c; offers service pl; offers service planner --log-format t; offers run fl`;
  const { stdout } = await spawnProcess("bash", ["-c", script, process.execPath, builtCli()]).exited;
  expect(stdout).toBe("simulate\n--turn-cost\nplanner\ntext\n\n");
});
