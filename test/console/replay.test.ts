import { readFileSync } from "node:fs";
import Database from "better-sqlite3";
import { beforeAll, describe, expect, test } from "vitest";
import { emptyGrid } from "../../libs/core/grid/index.ts";
import { DEMO } from "../../libs/core/sample-maps/index.ts";
import { dispatchDecider } from "../../libs/deciders/dispatch/index.ts";
import { databaseIn, openWriter } from "../../libs/storage/record/index.ts";
import { chromiumPath } from "../support/chromium.ts";
import { givenMission } from "../support/given.ts";
import { runMission } from "../support/missions.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { button, colourAt, openPage, overflowOf, pointOf, sees } from "./browser.ts";
import { served } from "./served.ts";

const HOLE_COLOURS = { light: "#222a36", dark: "#b4bdca" };
const tokens = { HFLEET_OPERATOR_TOKEN: "operator+0123/456789=", HFLEET_VIEWER_TOKEN: "viewer-0123456789" };
const data = tempFolder();
const { entries } = runMission(DEMO.world, { name: "hall", names: ["<b>one</b>", "two", "three", "four"] });
const found = entries.find(({ event }) => event.type === "HoleDetected");

/** The log was restored. Since then r1 was found, r2 was given up, and r3 was withdrawn. */
function entriesAfterLostLog() {
  const logged = [];
  const deciders = [(_, entry) => logged.push(entry), dispatchDecider()];
  const { when, locates } = givenMission(
    emptyGrid(6, 6),
    {
      starts: [
        [0, 0],
        [5, 0],
        [5, 5],
      ],
    },
    deciders,
  );
  when({ type: "LogRestored", generation: 2 });
  locates("r1", [0, 0]);
  when({ type: "RobotLost", robot: "r2", why: "it fell silent", halted: false });
  when({ type: "RobotWithdrawn", robot: "r3", by: "test" });
  return logged;
}

let server;
beforeAll(async () => {
  const writer = openWriter(databaseIn(data));
  for (const id of ["damaged", "sound"]) writer.append(id, entries);
  writer.append("held", entriesAfterLostLog());
  writer.close();
  const database = new Database(databaseIn(data));
  database.exec("delete from events where mission = 'damaged' and seq = 300");
  database.close();
  server = await served(["view", "--data", data], { env: tokens });
});

const open = (hash) => openPage(`${server.url}#token=${tokens.HFLEET_OPERATOR_TOKEN}&${hash}`);

test("reading takes a token, and giving orders the operator's", async () => {
  const as = (token) => ({ authorization: `Bearer ${token}` });
  for (const path of ["missions", "missions/sound/events", "missions/sound/exports/csv"])
    expect((await server.send(`api/${path}`)).status).toBe(401);
  expect((await server.send("api/missions", undefined, as(tokens.HFLEET_VIEWER_TOKEN))).status).toBe(200);
  for (const path of ["orders", "maps", "missions", "missions/sound/orders", "missions/sound/world"])
    expect((await server.send(`api/${path}`, {}, as(tokens.HFLEET_VIEWER_TOKEN))).status).toBe(403);
  expect(
    (await server.send("api/orders", { type: "stop-all" }, as(tokens.HFLEET_OPERATOR_TOKEN))).json.message,
  ).toContain("no broker");
});

describe.skipIf(chromiumPath === undefined)("in a browser, with no broker", () => {
  test("a fleet that is held for a missing robot says so, and what to do", async () => {
    const page = await open("mission=held");
    await sees(page, "r2 may have driven on from (5,0) while the log was lost, and is not found. No robot moves");
    await sees(page, "Connect it on the centre of a cell, or take it out of the area and withdraw it.");
    await sees(page, "r3 is withdrawn, and has yet to halt. No robot moves meanwhile.");
    expect(await page.getByRole("region", { name: "Alerts" }).innerText()).not.toContain("The others");
    expect(await button(page, /^r1/).innerText()).toContain("held");
  });

  test("a link restores a moment, from which one can step, ask why, scrub and play", async () => {
    const page = await open(`mission=sound&event=${found.seq - 1}`);
    await sees(page, `Event ${found.seq - 1} of`);
    expect(page.url()).not.toContain("token");
    // Near the top of the cell, clear of any robot's name.
    const hole = await pointOf(page, 16, [found.event.cell[0], found.event.cell[1] + 0.4]);
    expect(await colourAt(page, hole)).not.toBe(HOLE_COLOURS.light);
    await page.keyboard.press("]");
    await expect.poll(() => colourAt(page, hole), { timeout: 30_000 }).toBe(HOLE_COLOURS.light);
    await page.waitForURL(`**/#mission=sound&event=${found.seq}`);
    await button(page, "Switch between light and dark").click();
    await expect.poll(() => colourAt(page, hole), { timeout: 30_000 }).toBe(HOLE_COLOURS.dark);

    await page.mouse.click(...hole);
    await page.getByRole("region", { name: /^Cell/ }).getByText(`${found.event.by} found a hole`).first().waitFor();
    await button(page, /^<b>one<\/b>/).click();
    await page
      .getByRole("region", { name: "Robot <b>one</b>" })
      .getByText("The planner of <b>one</b> chose")
      .first()
      .click();
    await page.getByRole("region", { name: "Timeline" }).getByText("The planner of <b>one</b> chose").waitFor();

    await page.getByRole("slider").fill("500");
    const half = entries.findLast(({ atMs }) => atMs <= entries.at(-1).atMs / 2).seq;
    await page.waitForURL(`**/#mission=sound&event=${half}`);
    await page.reload();
    await sees(page, `Event ${half} of`);
    await page.getByLabel("Replay speed").selectOption("100");
    await button(page, /^Play/).click();
    await sees(page, "The mission was complete.");
    await sees(page, "The audit passed.");
    expect(await button(page, "Stop all").isDisabled()).toBe(true);

    await page.getByLabel("Format").selectOption("movingai");
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download").click()]);
    expect(download.suggestedFilename()).toBe("sound.map");
    expect(readFileSync(await download.path(), "utf8")).toContain("height 16");

    await page.setViewportSize({ width: 768, height: 1024 });
    expect(await overflowOf(page.locator("main"))).toBe(0);
    expect(await button(page, "Stop all").evaluate((stop) => stop.getBoundingClientRect().right <= innerWidth)).toBe(
      true,
    );
  });

  test("it asks for a token, and says what is wrong with a damaged or an unknown mission", async () => {
    const page = await openPage(`${server.url}#missions`);
    for (const token of ["not-the-right-token", tokens.HFLEET_VIEWER_TOKEN]) {
      await page.getByLabel("Token").fill(token);
      await page.keyboard.press("Enter");
      if (token.startsWith("not")) await sees(page, "That token is not one of this console's.");
    }
    await page.getByRole("row", { name: "damaged" }).getByRole("link").click();
    await sees(page, /event 300 of mission damaged.*missing/);
    await sees(page, "Event 299 of 299");
    await sees(page, "The audit failed.");
    await page.goto(`${server.url}#mission=none`);
    await sees(page, 'The record holds no mission "none".');
    await page.getByRole("link", { name: "New mission" }).click();
    await sees(page, "A viewer can only watch.");
  });
});
