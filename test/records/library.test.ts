import { copyFileSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Database from "better-sqlite3";
import { beforeAll, describe, expect, test } from "vitest";
import * as api from "../../libs/api/index.ts";
import { builtCli, tempFolder } from "../support/cli.ts";
import { recorded } from "../support/exported-records.ts";
import { spawnProcess } from "../support/process.ts";

const inCheckout = (path) => join(import.meta.dirname, "../..", path);

describe("the built package", () => {
  const project = tempFolder();
  const installed = join(project, "node_modules/hilbert-fleet");
  const node = (...args) => spawnProcess(process.execPath, args, { cwd: project }).exited;

  beforeAll(() => {
    mkdirSync(installed, { recursive: true });
    copyFileSync(inCheckout("package.json"), join(installed, "package.json"));
    symlinkSync(dirname(builtCli()), join(installed, "dist"));
    copyFileSync(inCheckout("examples/api.mjs"), join(project, "api.mjs"));
  });

  test("runs the example", async () => {
    const { data, head } = recorded();
    const { code, stdout, stderr } = await node("api.mjs", data);
    expect([code, stderr]).toEqual([0, ""]);
    expect(stdout).toContain("Node 5 of the 4×4 curve is cell 0,3; cell 3,0 is node 15");
    expect(stdout).toMatch(/found the hole 2,2[^]*Simulation completed: 62 cells[^]*Mission m1 covered 29 cells/);
    expect(stdout).toContain(`Audit passed, digest ${head.digest}`);
  });

  test("exports five functions, and no other file", async () => {
    const script = `console.log(Object.keys(await import("hilbert-fleet")).join());
      await import("hilbert-fleet/dist/hfleet.js").catch(({ code }) => console.log(code));`;
    expect((await node("--input-type=module", "-e", script)).stdout).toBe(
      "cellOfNode,nodeOfCell,openRecords,paperWalk,simulate\nERR_PACKAGE_PATH_NOT_EXPORTED\n",
    );
  });

  test("has types that need no other package", async () => {
    const types = join(installed, "dist/types");
    for (const name of readdirSync(types)) expect(readFileSync(join(types, name), "utf8")).not.toMatch(/from "[^.]/);
    const source = `import { type Cell, cellOfNode, openRecords, simulate } from "hilbert-fleet";
      const cell: Cell = cellOfNode(2, 5);
      const ok: boolean = (await (await openRecords(".hfleet")).audit()).ok;
      // @ts-expect-error There is no such strategy.
      const covered: number = (await simulate("8x8", { starts: [cell], strategy: "slow" })).covered;`;
    writeFileSync(join(project, "use.mts"), source);
    const flags = "--noEmit --strict --module node16 --lib es2015 --skipDefaultLibCheck use.mts".split(" ");
    expect(await node(inCheckout("node_modules/typescript/lib/tsc.js"), ...flags)).toMatchObject({
      code: 0,
      stdout: "",
    });
  });
});

test("a simulation is not swayed by a caller who changes its events", async () => {
  const options = { robots: 2, failures: [{ robot: "r2", afterMoves: 3 }] };
  const onEvent = ({ data }) => data.route?.splice(0);
  const summary = await api.simulate("6x6", options);
  expect(summary).toMatchObject({ status: "completed", covered: 36, robots: [{ name: "r1" }, { moves: 3 }] });
  expect(await api.simulate({ width: 6, height: 6 }, { ...options, onEvent })).toEqual(summary);
});

test.each([
  ["4x4", { robot: 2 }, "options.robot: is unexpected"],
  ["4x4", { strategy: "slow" }, "options.strategy"],
  ["4x4", { failures: [{ robot: "r9", afterMoves: 1 }] }, 'there is no robot "r9"'],
  ["4x4", { starts: [[9, 9]] }, "off the 4×4 map"],
  [{ width: 4, height: 4, holes: [[4, 0]] }, {}, "map.holes: (4,0) is off"],
  [{ width: 1e6, height: 1e6 }, {}, "over the limit"],
])("simulate refuses %j with %j", async (map, options, message) => {
  await expect(api.simulate(map, options)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringContaining(message),
  });
});

test("the curve refuses an orientation that it does not have", () => {
  expect(() => api.cellOfNode(2, 1, "Z")).toThrow(RangeError);
});

test("records give their events, and an audit finds a changed one", async () => {
  const { data, file, entries } = recorded();
  const records = await api.openRecords(data);
  expect([...records.events()].map(({ type, data }) => ({ type, ...data }))).toEqual(entries.map(({ event }) => event));
  expect((await records.audit("m1", { expect: "0".repeat(64) })).findings).toMatchObject([{ kind: "digest" }]);
  new Database(file).exec("update events set cause = 1 where seq = 9").close();
  expect((await records.audit()).findings).toContainEqual({ kind: "hash", seq: 9, message: expect.any(String) });
  records.close();
});
