import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { formatMovingAi, readMap } from "../../libs/storage/map-formats/index.ts";
import { databaseIn, openReader } from "../../libs/storage/record/index.ts";
import { readTrace, resultOf } from "../e2e/record.ts";
import { runCli } from "../support/cli.ts";
import { touchesIn } from "../support/floor-paths.ts";
import { box, drawFloor, judgeFloor, leg, wall } from "../support/floors.ts";
import { Site } from "./site.ts";

const RADIUS = 0.17;
const ROOMS = drawFloor(
  [6, 4],
  [wall([3, 0], [3.2, 4], { at: 2, width: 0.9 }), box([0, 3], [1.2, 4]), leg([4.5, 1.5])],
);

test.each([false, true])(
  "resume finishes a floor run after kill -9 of everything (files lost: %s)",
  async (losesFiles) => {
    const site = await Site.open(1);
    writeFileSync(site.map, formatMovingAi(ROOMS.grid));
    await site.run(["--cell", "0.05", "--radius", String(RADIUS), "--robots", "3", "--return"]);
    await site.driveOn(12);
    await Promise.all([site.killBroker({ losesFiles }), site.kill("run")]);
    expect(site.events("ReturnOrdered")).toEqual([]);

    await site.startBroker();
    const path = join(site.folder, "path.jsonl");
    const result = resultOf(await site.spawn("resume", ["resume", "--speed", "max", "--path", path, "--json"]).exited);
    expect(result).toMatchObject({ mission: site.mission, status: "completed" });
    const audit = resultOf(await runCli(["audit", "--data", site.data, "--json"]));
    expect(audit).toMatchObject({ findings: [], checks: { decisions: "passed" } });
    site.expectRemembered();
    // A simulated robot that touches anything is lost.
    expect(site.events("RobotLost")).toEqual([]);
    expect(site.events("LogRestored")).toHaveLength(Number(losesFiles));

    const { grid, area } = await readMap(site.map, { cellMetres: 0.05, pixels: true });
    expect(touchesIn(readTrace(path), grid, area, RADIUS)).toEqual([]);
    const reader = openReader(databaseIn(site.data));
    const { faults, share } = judgeFloor(grid, [...reader.entries(site.mission)]);
    reader.close();
    expect(faults).toEqual([]);
    expect(share).toBeGreaterThan(0.97);
  },
);
