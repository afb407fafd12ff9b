import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import type { Size } from "../../libs/core/grid/index.ts";
import { Camera } from "../../services/console/page/map/camera.ts";
import { launchChromium } from "../support/chromium.ts";

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

/** The test fails if the page throws, breaks its security policy, or asks any other server for anything. */
export async function openPage(url: string): Promise<Page> {
  const page = await (await (browser ??= launchChromium())).newPage({ viewport: { width: 1280, height: 800 } });
  const { origin } = new URL(url);
  const faults: string[] = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(String(error.stack)));
  page.on("console", (message) => /Content Security|Trusted/.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => new URL(request.url()).origin === origin || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });

export const sees = (page: Page, text: string | RegExp): Promise<void> => page.getByText(text).first().waitFor();

/** By how many pixels an element's content is wider than the element. */
export const overflowOf = (element: Locator): Promise<number> =>
  element.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth);

/** Where a cell lies in the window, on a fitted map. One number is the side of a square area. */
export async function pointOf(
  page: Page,
  size: number | Size,
  [x, y]: readonly [number, number],
): Promise<[number, number]> {
  const area = typeof size === "number" ? { width: size, height: size } : size;
  const box = (await page.getByRole("application").boundingBox())!;
  const camera = Object.assign(new Camera(), { area, view: box });
  camera.fit();
  return [box.x + camera.x(x), box.y + camera.y(y)];
}

/** The colour that the canvas has at a point of the window. */
export const colourAt = (page: Page, point: readonly [number, number]): Promise<string> =>
  page.getByRole("application").evaluate((canvas: HTMLCanvasElement, [x, y]) => {
    const { left, top } = canvas.getBoundingClientRect();
    const [red, green, blue] = canvas.getContext("2d")!.getImageData(x - left, y - top, 1, 1).data;
    return `#${((1 << 24) | (red! << 16) | (green! << 8) | blue!).toString(16).slice(1)}`;
  }, point);
