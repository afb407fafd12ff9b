import { type Area, cellAt, centreOf, formatCell } from "../../core/grid/index.ts";
import { count } from "../../core/text/index.ts";
import type { MissionState } from "../state/index.ts";
import { type FloorResult, WHY_MISSED } from "./floor-result.ts";

/** "0.35 m²", "1,204.5 m²". */
export function formatM2(m2: number): string {
  if (m2 > 0 && m2 < 0.005) return "under 0.01 m²";
  const [whole, part] = m2.toFixed(m2 > 0 && m2 < 1 ? 2 : 1).split(".");
  return `${count(Number(whole))}.${part} m²`;
}

/** "98.7%". Rounded down, so that 100.0% means all. */
export const formatShare = (share: number): string => `${(Math.floor(share * 1000 + 1e-9) / 10).toFixed(1)}%`;

/** The centre of a pixel in the world frame: "(-1.25, 0.40) m". */
export function formatMetres(area: Area, cell: number): string {
  const { x, y } = centreOf(area, cellAt(area, cell));
  const rounded = (value: number): string => (Math.round(value * 100) / 100).toFixed(2);
  return `(${rounded(x)}, ${rounded(y)}) m`;
}

/** A place as users name it: in metres on a floor, and as a cell on a grid. */
export const formatPlace = ({ area, floor }: MissionState, cell: number): string =>
  floor === undefined ? formatCell(cellAt(area, cell)) : formatMetres(area, cell);

/** What was swept, what was missed and why, and the edge. A line with no label goes on from the one before. */
export function floorLines({ sweptM2, missed, edgeM2, share }: FloorResult): [label: string, text: string][] {
  const causes = missed.map(({ why, m2 }) => `${formatM2(m2)} ${WHY_MISSED[why]}`);
  return [
    ["Swept", `${formatM2(sweptM2)}, ${formatShare(share)} of the known floor`],
    ["Missed", causes[0] ?? "none"],
    ...causes.slice(1).map((text): [string, string] => ["", text]),
    ["Edge", `${formatM2(edgeM2)} too near obstacles for the tool, which the share leaves out`],
  ];
}
