import * as Effect from "effect/Effect";
import { type Cell, formatCell, indexOf } from "../../../libs/core/grid/index.ts";
import { count, duration, printable, table } from "../../../libs/core/text/index.ts";
import { hasEnded } from "../../../libs/mission/state/index.ts";
import { formatM2, formatMetres, percentOf, squareMetresOf } from "../../../libs/mission/status/index.ts";
import {
  liveMissions,
  missionStatus,
  readMission,
  resolveMission,
  type Status,
  statusOf,
} from "../../../libs/nats/operator/index.ts";
import type { Work } from "../framework/command.ts";
import type { BrokerChoice } from "../hosting/broker.ts";
import { metresOf } from "../output/extent.ts";
import { onLiveBroker } from "./connection.ts";

const LISTED = 32;

export function status(options: BrokerChoice & { readonly mission: string | undefined }): Work {
  const { mission: wanted, data } = options;
  if (wanted === undefined) return onLiveBroker(options, ofAll);
  const live = Effect.flatMap(resolveMission(wanted), (mission) =>
    Effect.flatMap(readMission(mission), (state) => missionStatus({ mission, state })),
  );
  return onLiveBroker(options, live).pipe(
    Effect.catchAll((error) => Effect.orElseFail(ended(data, wanted), () => error)),
    Effect.map((json) => ({ json, text: textOf(json) })),
  );
}

const ofAll = Effect.gen(function* () {
  const missions = yield* Effect.forEach(yield* liveMissions, missionStatus, { concurrency: "unbounded" });
  const text = missions.map(textOf).join("\n\n") || "No mission is live. hfleet start begins one.";
  return { json: { missions }, text };
});

/** Whoever watches a mission must see its end, though its stream is removed some seconds later. */
const ended = (dataDir: string, id: string): Effect.Effect<Status, unknown> =>
  Effect.tryPromise(async () => {
    const { recordedState } = await import("../run/recorded.ts");
    return recordedState(dataDir, id, undefined);
  }).pipe(
    Effect.filterOrFail((state) => state !== undefined && hasEnded(state)),
    Effect.map((state) => statusOf({ mission: id, state }, { simulated: false, served: false })),
  );

function textOf(status: Status): string {
  const { mission, name, area, covered, holes, open, progress, robots, keepOuts, waits, why, floor } = status;
  const placeOf = (cell: Cell): string => (floor ? formatMetres(area, indexOf(area, cell)) : formatCell(cell));
  const kind = status.simulated ? ", simulated" : "";
  const rows = robots
    .slice(0, LISTED)
    .map((r) => [r.name, r.status, placeOf(r.cell), floor ? formatM2(r.sweptM2 ?? 0) : r.covered, r.moves]);
  const more = ({ length }: readonly unknown[]): string[] =>
    length > LISTED ? [`and ${count(length - LISTED)} more, which --json lists`] : [];
  const lines = [
    `${floor ? `A floor of ${metresOf(area)}` : `${area.width}×${area.height} cells of ${area.cellMetres} m`}, ${status.strategy}${kind}`,
    floor
      ? `${percentOf(progress)}% of the floor seen so far: ${formatM2(floor.sweptM2)} swept, ${formatM2(squareMetresOf(area, open))} to go`
      : `${percentOf(progress)}%: ${count(covered, "cell")} covered, ${count(holes, "hole")}, ${count(open)} open`,
    "",
    ...table(["Robot", "State", ...(floor ? ["Place", "Swept", "Legs"] : ["Cell", "Covered", "Moves"])], rows),
    ...more(robots),
    ...(keepOuts.length > 0 ? [""] : []),
    ...keepOuts.map(({ zone, from, to, by }) => `Keep-out ${zone}: ${placeOf(from)} to ${placeOf(to)}, by ${by}`),
    ...waits.slice(0, LISTED).flatMap(({ text, advice }) => ["", text, `  To do: ${advice}`]),
    ...more(waits),
  ];
  const heading = `Mission ${mission} (${name}): ${why ?? status.status}, ${duration(status.seconds * 1000)}`;
  return [heading, ...lines.map((line) => line && `  ${line}`)].map(printable).join("\n");
}
