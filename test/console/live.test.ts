import { once } from "node:events";
import { connect, createServer } from "node:net";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { chromiumPath } from "../support/chromium.ts";
import { button, colourAt, openPage, overflowOf, pointOf, sees } from "./browser.ts";
import { floor, served } from "./served.ts";

const SWEPT_BY_FIRST_ROBOT = "#85bbda";

describe.skipIf(chromiumPath === undefined)("in a browser, with the services up", () => {
  let server;
  beforeAll(async () => {
    server = await served(["serve", "--sync", "periodic"], {
      env: { HFLEET_SILENT_SECONDS: "3", HFLEET_LOST_SECONDS: "1" },
    });
  });
  const idOf = (page) => /mission=([^&]+)/.exec(page.url())[1];

  test("from an empty console to a mission that is drawn, run and audited", async () => {
    const page = await openPage(server.url);
    await sees(page, "No missions yet");
    await page.getByRole("link", { name: "Start a mission" }).click();
    await button(page, "Blank").click();
    for (const side of ["Width", "Height"]) await page.getByLabel(side).fill("6");
    await page.getByLabel("Name").fill("<img src=x> & co");
    await sees(page, "6×6 cells");
    await page.mouse.move(...(await pointOf(page, 6, [1, 3])));
    await page.mouse.down();
    await page.mouse.move(...(await pointOf(page, 6, [3, 3])));
    await page.mouse.up();
    await button(page, "Place starts").click();
    for (const start of [
      [0, 0],
      [2, 3],
    ])
      await page.mouse.click(...(await pointOf(page, 6, start)));
    await sees(page, "(2,3) is blocked");
    expect(await button(page, "Start mission").isDisabled()).toBe(true);
    for (const start of [
      [2, 3],
      [5, 5],
    ])
      await page.mouse.click(...(await pointOf(page, 6, start)));
    await button(page, "fast").click();
    await page.getByLabel("Speed").selectOption("50");
    await button(page, "Start mission").click();

    await sees(page, "The audit passed.");
    expect(await page.getByRole("heading", { level: 1 }).textContent()).toBe("<img src=x> & co");
    expect(await page.getByRole("region", { name: "Progress" }).innerText()).toMatch(
      /100%[^]*Covered\s+33\s+Holes\s+3\s/,
    );
    expect((await server.events(idOf(page)))[0]).toMatchObject({
      strategy: "fast",
      robots: [{ start: [0, 0] }, { start: [5, 5] }],
    });
  });

  test("a floor mission is set up, steered and shown in metres", async () => {
    const page = await openPage(`${server.url}#new`);
    const at = (x, y) => pointOf(page, { width: 60, height: 40 }, [x / 0.05 - 0.5, y / 0.05 - 0.5]);
    await button(page, /^Floor/).click();
    await sees(page, "14 × 9 m in pixels of 0.05 m");
    await button(page, "Blank").click();
    await page.getByLabel("Width (m)", { exact: true }).fill("3");
    await page.getByLabel("Height (m)").fill("2");
    await button(page, "Place starts").click();
    await page.mouse.click(...(await at(0.12, 0.52)));
    await sees(page, "The nearest place that would do");
    for (const x of [0.12, 0.52]) await page.mouse.click(...(await at(x, 0.52)));
    await page.getByLabel(/^Speed/).selectOption("10");
    await button(page, "Start mission").click();

    await button(page, "Pause").click();
    await button(page, "Resume").waitFor();
    await button(page, "Keep-out zone").click();
    await page.mouse.move(...(await at(2.52, 1.52)));
    await page.mouse.down();
    await page.mouse.move(...(await at(2.97, 1.97)));
    await sees(page, "0.50 × 0.50 m");
    await page.mouse.up();
    await sees(page, "(2.53, 1.53) m to (2.98, 1.98) m");
    await button(page, "Resume").click();

    await page.getByRole("region", { name: "Result" }).getByText("in, beside or behind keep-out zones").waitFor();
    await button(page, "Trails").click();
    const place = await at(1.52, 1.02);
    await expect.poll(() => colourAt(page, place), { timeout: 30_000 }).toBe(SWEPT_BY_FIRST_ROBOT);
    await page.mouse.click(...place);
    await page.getByRole("region", { name: "Place (1.53, 1.03) m" }).getByText("swept").first().waitFor();
    await page.getByRole("slider").fill("0");
    await expect.poll(() => colourAt(page, place), { timeout: 30_000 }).not.toBe(SWEPT_BY_FIRST_ROBOT);
    expect(await page.getByLabel("Format").innerText()).toMatch(/^(?![^]*Trace)[^]*Path/);

    await page.setViewportSize({ width: 320, height: 640 });
    for (const part of ["main", ".toolbar"]) expect(await overflowOf(page.locator(part))).toBe(0);
  });

  test("an uploaded map is previewed, and a bad one is explained", async () => {
    const page = await openPage(`${server.url}#new`);
    const give = (name, text) =>
      page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
    await give("shed.map", "type octile\nheight 2\nwidth 3\nmap\n.@.\n");
    expect(await page.getByRole("alert").textContent()).toContain("shed.map");
    await give("shed.map", "type octile\nheight 2\nwidth 3\nmap\n.@.\n...\n");
    await sees(page, "3×2 cells · 3 × 2 m · 5 free");
    await page.getByLabel("Cell size").fill("0.5");
    await page.getByLabel("Name").focus();
    await sees(page, "1.5 × 1 m");

    const yaml =
      "image: wide.pgm\nresolution: 0.3\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n";
    await page.locator("input[type=file]").setInputFiles([
      { name: "wide.yaml", mimeType: "text/plain", buffer: Buffer.from(yaml) },
      {
        name: "wide.pgm",
        mimeType: "text/plain",
        buffer: Buffer.concat([Buffer.from("P5 1100 1100 255\n"), Buffer.alloc(1100 ** 2, 254)]),
      },
    ]);
    await sees(page, "Use larger cells");
    await page.getByLabel("Cell size").fill("3");
    await page.getByLabel("Name").focus();
    await sees(page, "110×110 cells");
  });

  test("an operator fences a corner, drops an obstacle and kills a robot, and the fleet adapts", async () => {
    const id = await server.start({
      map: floor(10),
      starts: [
        [0, 0],
        [9, 0],
      ],
      speed: 30,
    });
    await server.send(`api/missions/${id}/orders`, { type: "pause" });
    const page = await openPage(server.url);

    await button(page, "Keep-out zone").click();
    await page.getByRole("application").focus();
    for (const key of ["ArrowUp", "Shift+ArrowUp", "Enter", "ArrowRight", "ArrowUp", "Enter"])
      await page.keyboard.press(key);
    await sees(page, "(0,8) to (1,9)");
    await button(page, "Drop obstacle").click();
    await Promise.all([page.waitForResponse(/world$/), page.mouse.click(...(await pointOf(page, 10, [7, 8])))]);
    await button(page, /^r2/).click();
    expect(await overflowOf(button(page, "Kill").locator(".."))).toBe(0);
    await button(page, "Kill").click();
    await page.getByRole("dialog").getByRole("button", { name: "Kill" }).click();
    await sees(page, "r2 is dead");
    await button(page, "Resume").click();

    await page.getByRole("region", { name: "Alerts" }).getByText("r2 is lost").waitFor();
    const events = await server.events(id);
    expect(events.at(-1).type).toBe("MissionCompleted");
    expect(events).toContainEqual(expect.objectContaining({ type: "HoleDetected", cell: [7, 8] }));
    expect(events).toContainEqual(expect.objectContaining({ type: "WorkHandedOver", from: "r2", to: "r1" }));
    expect(events.filter(({ type, cell }) => type === "RobotArrived" && cell[0] < 2 && cell[1] > 7)).toEqual([]);
  });

  test("the page shows what a mission waits for, and its buttons end the waits", async () => {
    const id = await server.start({
      map: floor(24),
      starts: [
        [0, 0],
        [23, 0],
      ],
      speed: 1,
    });
    const order = (body) => server.send(`api/missions/${id}/orders`, body);
    const page = await openPage(`${server.url}#mission=${id}`);
    const alerts = page.getByRole("region", { name: "Alerts" });
    await order({ type: "stop", robot: "r2" });
    await order({ type: "keep-out", zone: "west", from: [0, 0], to: [17, 23] });
    await sees(page, "r1 stands in a keep-out zone");
    await order({ type: "pause" });
    await sees(page, "console paused the mission.");
    await sees(page, "Release it, or withdraw it.");
    expect(await alerts.getByRole("button").allInnerTexts()).toEqual(["Lift west", "Release", "Withdraw"]);

    for (const name of ["Lift west", "Release"]) {
      await alerts.getByRole("button", { name }).click();
      await alerts.getByRole("button", { name }).waitFor({ state: "detached" });
    }
    await button(page, "Resume").click();
    await alerts.locator(".alert").first().waitFor({ state: "detached" });
    await order({ type: "abort" });
    const types = (await server.events(id)).map(({ type }) => type);
    expect(types).toEqual(expect.arrayContaining(["KeepOutLifted", "RobotReleased", "MissionResumed"]));
  });

  test("a dropped connection shows, the page catches up with no gap, and Stop all tells whether it worked", async () => {
    const sockets = new Set();
    let isCut = false;
    const relay = createServer((near) => {
      if (isCut) return near.destroy();
      const far = connect(Number(new URL(server.url).port), "127.0.0.1");
      for (const socket of [near, far]) sockets.add(socket.on("error", () => {}));
      near.pipe(far).pipe(near);
    }).listen(0, "127.0.0.1");
    await once(relay, "listening");
    onTestFinished(() => void relay.close());

    const id = await server.start({ map: floor(24), speed: 5 });
    const page = await openPage(`http://127.0.0.1:${relay.address().port}/#mission=${id}`);
    await button(page, "Abort").waitFor();
    isCut = true;
    for (const socket of sockets) socket.destroy();
    await sees(page, "The connection is lost, so this picture is out of date.");
    await button(page, "Stop all").click();
    await sees(page, "The stop is not confirmed");
    await server.send(`api/missions/${id}/orders`, { type: "keep-out", zone: "unseen", from: [12, 12], to: [12, 12] });

    isCut = false;
    await button(page, "Lift unseen").click();
    await button(page, "Abort").click();
    // It works even while a question is open.
    await button(page, "Stop all").click();
    await sees(page, "Paused 1 mission");
    await sees(page, "console paused the mission.");
    await page.getByRole("dialog").getByRole("button", { name: "Abort" }).click();
    const { length } = await server.events(id);
    await sees(page, `Event ${length.toLocaleString("en")} of ${length.toLocaleString("en")}`);
    expect(await page.getByText("out of date").count()).toBe(0);
  });
});
