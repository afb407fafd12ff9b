import type { Entry, EventOf } from "../../../mission/events/index.ts";
import type { FloorResult } from "../../../mission/status/index.ts";
import { type AuditedRobot, type AuditState, isInService } from "../audit-state.ts";
import type { Findings } from "../findings.ts";
import type { Ground } from "../ground.ts";
import { checkSwept } from "./completeness.ts";
import { legOf } from "./geometry.ts";
import { FloorMap } from "./map.ts";
import { measureFloor } from "./measure.ts";
import { FloorMoves } from "./moves.ts";
import type { Pixels } from "./raster.ts";

type Bodies = NonNullable<EventOf<"MissionCreated">["floor"]>;

export class FloorGround implements Ground {
  readonly moves: FloorMoves;
  readonly #findings: Findings;
  readonly #map: FloorMap;
  #isDone = false;

  constructor(state: AuditState, findings: Findings, bodies: Bodies) {
    const { cellMetres } = state.area;
    this.#findings = findings;
    this.#map = new FloorMap(state, findings, {
      radius: bodies.radiusMetres / cellMetres,
      clearance: (bodies.radiusMetres + bodies.marginMetres) / cellMetres,
      toolRadius: bodies.toolMetres / 2 / cellMetres,
      laserRange: bodies.senseMetres / cellMetres,
    });
    this.moves = new FloorMoves(this.#map, findings);
  }

  add(entry: Entry): void {
    const map = this.#map;
    const { state } = map;
    const { event } = entry;
    if (event.type === "ScanMerged") map.merge(event, entry, this.moves.barredNow());
    else if (event.type === "PriorMapGiven") map.takePriorMap(event);
    else if (event.type === "RouteDropped" && event.cell !== undefined)
      map.obscure(legOf(state, state.robots.get(event.robot)!.cell, state.index(event.cell)));
    else if (event.type === "ReturnOrdered" || event.type === "MissionCompleted") this.#isDone = true;
    else if (event.type === "MissionFailed" || event.type === "MissionAborted") this.#isDone = false;
  }

  takeScan(robot: AuditedRobot, scan: string, seq: number): void {
    this.#map.takeScan(robot, scan, seq);
  }

  checkCovered(entry: Entry): void {
    checkSwept(this.#map, this.#findings, entry, this.#barred());
  }

  floorResult(): FloorResult {
    const starts = [...this.#map.state.robots.values()].map(({ start }) => start);
    return measureFloor(this.#map, { isDone: this.#isDone, barred: this.#barred(), starts });
  }

  #barred(): Pixels {
    const { robots, covered } = this.#map.state;
    const barred = new Uint8Array(covered.length);
    for (const robot of robots.values())
      if (!isInService(robot)) for (const cell of this.moves.cellsBarredBy(robot)) barred[cell] = 1;
    return barred;
  }
}
