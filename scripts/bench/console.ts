// npm run bench:console -- [FOLDER]. Measures the console's page in Chromium. FOLDER keeps the missions for next time.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { chromiumPath, launchChromium, NO_CHROMIUM } from "../../test/support/chromium.ts";
import { quantile } from "./benchmark.ts";
import { recordOnce } from "./console-missions.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const BUILD = join(ROOT, "node_modules/.cache/bench-console");
const FRAMES = 300;
const SEEKS = 40;
const MOST_FRAME_MS = 1000 / 60;
const MOST_SEEK_MS = 500;

const show = (what: string, text: string): void => console.log(`  ${what.padEnd(24)}${text}`);

/** CPU time of the page's own thread so far, which other work on the machine disturbs less than it does the clock. */
async function cpuMeter(page: Page): Promise<() => Promise<{ cpuMs: number; heapMb: number }>> {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  return async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    const valueOf = (wanted: string): number => metrics.find(({ name }) => name === wanted)!.value;
    return { cpuMs: 1000 * valueOf("ThreadTime"), heapMb: valueOf("JSHeapUsedSize") / 1e6 };
  };
}

async function open(page: Page, url: string): Promise<void> {
  const beganMs = performance.now();
  await page.goto(url);
  await page.getByRole("slider").waitFor({ timeout: 300_000 });
  show("Loading", `${((performance.now() - beganMs) / 1000).toFixed(1)} s`);
}

const frameGaps = (page: Page): Promise<number[]> =>
  page.evaluate(async (frames) => {
    const times: number[] = [];
    while (times.length <= frames) times.push(await new Promise(requestAnimationFrame));
    return times.slice(1).map((time, index) => time - times[index]!);
  }, FRAMES);

/** Gives the most CPU time that a frame took on average, over the views. */
async function measureFrames(page: Page): Promise<number> {
  const meter = await cpuMeter(page);
  const measure = async (what: string): Promise<number> => {
    const [before, gaps, after] = [await meter(), await frameGaps(page), await meter()];
    const cpuMs = (after.cpuMs - before.cpuMs) / FRAMES;
    const [median, slow] = [0.5, 0.95].map((share) => quantile(gaps, share).toFixed(1));
    show(what, `${cpuMs.toFixed(1)} ms CPU a frame; between frames: median ${median} ms, 95% within ${slow} ms`);
    return cpuMs;
  };
  const play = async (what: string): Promise<number> => {
    await page.getByRole("slider").fill("300");
    await page.getByRole("button", { name: /^Play/ }).click();
    return measure(what);
  };
  await measure("Standing still");
  await page.getByLabel("Replay speed").selectOption("2");
  const whole = await play("Playing");
  await page.getByRole("button", { name: "Curve" }).click();
  const curved = await play("With the curve");
  await page.getByRole("button", { name: "Curve" }).click();
  await page.getByRole("button", { name: "Zoom in" }).click({ clickCount: 5 });
  return Math.max(whole, curved, await play("Zoomed in"));
}

/** From the slider's input to the end of the frame that shows it. Gives the slowest. */
async function measureSeeks(page: Page): Promise<number> {
  const meter = await cpuMeter(page);
  const [clock, cpu, moments]: [number[], number[], Set<string>] = [[], [], new Set()];
  for (let seek = 1; seek <= SEEKS; seek++) {
    // The page paints the ground of a large area only so often, and a seek must not skip that.
    await page.waitForTimeout(100);
    const before = await meter();
    const tookMs = await page.getByRole("slider").evaluate(
      async (slider: HTMLInputElement, step) => {
        const beganMs = performance.now();
        slider.valueAsNumber = step;
        slider.dispatchEvent(new Event("input"));
        await new Promise(requestAnimationFrame);
        await new Promise((resolve) => setTimeout(resolve));
        return performance.now() - beganMs;
      },
      (seek * 617) % 1000,
    );
    clock.push(tookMs);
    cpu.push((await meter()).cpuMs - before.cpuMs);
    moments.add(await page.locator(".moment").innerText());
  }
  if (moments.size < SEEKS) throw new Error("The page did not follow the slider");
  const spread = (values: number[]): string =>
    `median ${quantile(values, 0.5).toFixed(0)} ms, slowest ${quantile(values, 1).toFixed(0)} ms`;
  show("Seeking, by the clock", spread(clock));
  show("Seeking, CPU", spread(cpu));
  show("Heap", `${(await meter()).heapMb.toFixed(0)} MB`);
  return quantile(clock, 1);
}

if (chromiumPath === undefined) throw new Error(NO_CHROMIUM);
const kept = process.argv[2];
const folder = kept ?? mkdtempSync(join(tmpdir(), "hfleet-bench-"));
const [wide, long] = [recordOnce(folder, 256, 256), recordOnce(folder, 600, 64)];
execFileSync(process.execPath, [join(ROOT, "scripts/build.mjs"), "--out", BUILD]);
const server = spawn(process.execPath, [join(BUILD, "hfleet.js"), "view", "--data", folder, "--port", "0"]);
const browser = await launchChromium();
try {
  const url = /http\S+/.exec(String(await once(server.stderr, "data")))![0];
  const measure = async (mission: typeof wide, act: (page: Page) => Promise<number>): Promise<number> => {
    console.log(`${mission.name}: ${mission.events} events`);
    const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
    await open(page, `${url}#mission=${mission.id}`);
    return act(page).finally(() => page.close());
  };
  console.log(`Chromium ${browser.version()} at 1920×1080, with no GPU`);
  const [frameMs, seekMs] = [await measure(wide, measureFrames), await measure(long, measureSeeks)];
  if (frameMs > MOST_FRAME_MS || seekMs > MOST_SEEK_MS || long.events < 1_000_000) process.exitCode = 1;
} finally {
  await browser.close();
  server.kill();
  if (kept === undefined) rmSync(folder, { recursive: true, force: true });
}
