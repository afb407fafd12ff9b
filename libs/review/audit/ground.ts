import { formatCell, NEIGHBOURS } from "../../core/grid/index.ts";
import type { Entry, EventOf } from "../../mission/events/index.ts";
import type { Findings } from "./findings.ts";
import type { Site, Vehicle } from "./site.ts";

export function senseFree(site: Site, cell: number, seq: number): void {
  site.firstFreeSeq[cell] ||= seq;
  site.lastFreeSeq[cell] = seq;
}

/** Takes the robot's own scan, and not the registry's version of it. */
export function takeScan(site: Site, vehicle: Vehicle, scan: string, seq: number): void {
  const { width, height } = site;
  const { cell } = vehicle;
  vehicle.scannedSeq ||= seq;
  senseFree(site, cell, seq);
  if (site.covered[cell] === 0) site.coveredCells++;
  site.covered[cell] = 1;
  for (let direction = 0; direction < 8; direction++) {
    const x = (cell % width) + NEIGHBOURS[direction]![0];
    const y = Math.floor(cell / width) + NEIGHBOURS[direction]![1];
    if (x < 0 || y < 0 || x >= width || y >= height) continue;
    if (scan[direction] === ".") senseFree(site, y * width + x, seq);
    else if (scan[direction] === "#") site.lastBlockedSeq[y * width + x] = seq;
  }
}

/** A hole excuses the fleet from a cell, and a cleared one lets it in, so each needs a scan that bears it out. */
export function changeHole(
  site: Site,
  findings: Findings,
  event: EventOf<"HoleDetected" | "HoleCleared">,
  { seq, cause }: Entry,
): void {
  const cell = site.index(event.cell);
  const isHole = event.type === "HoleDetected";
  if ((isHole ? site.lastBlockedSeq : site.lastFreeSeq)[cell]! < Math.max(cause, 1)) {
    const message = `${formatCell(event.cell)} is said to be ${isHole ? "blocked" : "free again"}, but no scan shows that.`;
    findings.fault("unfounded-hole", seq, message, event.cell);
  }
  site.holes += Number(isHole) - Math.sign(site.holeSeq[cell]!);
  site.holeSeq[cell] = isHole ? site.holeSeq[cell] || seq : 0;
  if (!isHole) site.openedSeq[cell] = seq;
}

type Zone = EventOf<"KeepOutAdded">;

const spans = (a: number, b: number, value: number): boolean => Math.min(a, b) <= value && value <= Math.max(a, b);

function eachCellOf({ from, to }: Zone, visit: (x: number, y: number) => void): void {
  for (let y = Math.min(from[1], to[1]); spans(from[1], to[1], y); y++)
    for (let x = Math.min(from[0], to[0]); spans(from[0], to[0], x); x++) visit(x, y);
}

export function addZone(site: Site, zone: Zone, seq: number): void {
  site.zones.set(zone.zone, zone);
  eachCellOf(zone, (x, y) => (site.keepOutSeq[y * site.width + x] ||= seq));
}

export function liftZone(site: Site, name: string, seq: number): void {
  const zone = site.zones.get(name);
  if (zone === undefined) return;
  site.zones.delete(name);
  const others = [...site.zones.values()];
  eachCellOf(zone, (x, y) => {
    if (others.some(({ from, to }) => spans(from[0], to[0], x) && spans(from[1], to[1], y))) return;
    site.keepOutSeq[y * site.width + x] = 0;
    site.openedSeq[y * site.width + x] = seq;
  });
}
