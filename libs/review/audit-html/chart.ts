import { count } from "../../core/text/index.ts";
import type { CoveragePoint } from "../audit/index.ts";
import { type Html, markup } from "./html.ts";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [860, 270, 70, 24, 26, 44];

/** Round values from 0 to at least `most`. */
function ticksTo(most: number, leastStep: number): number[] {
  const rough = Math.max(most / 6, leastStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].find((factor) => factor * power >= rough)! * power;
  return Array.from({ length: Math.max(1, Math.ceil(most / step)) + 1 }, (_, i) => Number((i * step).toPrecision(6)));
}

export function coverageChart(points: readonly CoveragePoint[]): Html {
  const seconds = Math.max(...points.map((point) => point.seconds));
  const [unit, unitSeconds] = seconds > 18_000 ? ["hours", 3600] : seconds > 300 ? ["minutes", 60] : ["seconds", 1];
  const isFloor = points[0]!.sweptM2 !== undefined;
  const amountOf = ({ sweptM2, covered }: CoveragePoint): number => sweptM2 ?? covered;
  const [across, up] = [ticksTo(seconds / unitSeconds, 0.01), ticksTo(amountOf(points.at(-1)!), 1)];
  const x = (time: number): string => (LEFT + ((WIDTH - LEFT - RIGHT) * time) / across.at(-1)!).toFixed(1);
  const y = (amount: number): string => (HEIGHT - BOTTOM - ((HEIGHT - BOTTOM - TOP) * amount) / up.at(-1)!).toFixed(1);
  const line = `M${points.map((point) => `${x(point.seconds / unitSeconds)} ${y(amountOf(point))}`).join("L")}`;
  return markup`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${isFloor ? "Floor swept" : "Cells covered"} over time" font-size="12" fill="#5b6573">
${up.map((amount) => markup`<path d="M${LEFT} ${y(amount)}H${WIDTH - RIGHT}" stroke="#dde1e7"/><text x="${LEFT - 8}" y="${y(amount)}" dy="4" text-anchor="end">${count(amount)}</text>`)}
${across.map((time) => markup`<text x="${x(time)}" y="${HEIGHT - BOTTOM + 18}" text-anchor="middle">${time}</text>`)}
<text x="${LEFT - 8}" y="12" text-anchor="end">${isFloor ? "m²" : "cells"}</text>
<text x="${(WIDTH + LEFT - RIGHT) / 2}" y="${HEIGHT - 6}" text-anchor="middle">${unit} since the start</text>
<path d="${line}V${y(0)}z" fill="#1f6fb5" fill-opacity=".1"/>
<path d="${line}" fill="none" stroke="#1f6fb5" stroke-width="2" stroke-linejoin="round"/>
</svg>`;
}
