import type { NatsConnection } from "@nats-io/transport-node";
import * as Effect from "effect/Effect";
import * as Either from "effect/Either";
import type { Scope } from "effect/Scope";
import { count, printable } from "../../../libs/core/text/index.ts";
import type { MissionSpec } from "../../../libs/mission/opening/index.ts";
import { tryBroker } from "../../../libs/nats/mission-log/index.ts";
import { type DoctorFinding, type Fleet, metres, readFleet } from "../../../libs/storage/fleet-file/index.ts";
import type { Outcome, Work } from "../framework/command.ts";
import { type BrokerChoice, connected, runningBroker } from "../hosting/broker.ts";
import { missionOfFleet } from "../inputs/mission-of-fleet.ts";
import { extentOf } from "../output/extent.ts";
import { examine } from "./examine.ts";
import { examineFloor } from "./examine-floor.ts";

interface DoctorOptions extends BrokerChoice {
  readonly fleet: string;
  readonly timeout: number;
}

interface BrokerCheck {
  readonly nats?: NatsConnection;
  readonly finding: DoctorFinding;
}

export async function doctor(options: DoctorOptions): Promise<Work> {
  const fleet = await readFleet(options.fleet);
  const mission = fleet.floor && (await missionOfFleet(fleet, { map: options.fleet }));
  return Effect.gen(function* () {
    const { nats, finding } = yield* checkBroker(options);
    const robots = yield* Effect.promise(() =>
      mission ? examineFloor(fleet, mission, nats) : examine(fleet, nats, options.timeout * 1000),
    );
    const [file, broker] = [findingsOn(fleet, mission?.spec), [finding]];
    const sections = [
      { title: options.fleet, findings: file },
      { title: "Broker", findings: broker },
      ...robots.map(({ name, protocol, findings }) => ({ title: `${name} (${protocol})`, findings })),
    ];
    const all = sections.flatMap(({ findings }) => findings);
    const [errors, warnings] = ["error", "warning"].map((kind) => all.filter(({ level }) => level === kind).length);
    const lines = sections.flatMap(({ title, findings }) => [
      title,
      ...findings.map(({ level, text }) => `  ${level.padEnd(7)}  ${text}`),
    ]);
    const verdict = `${count(errors!, "error")}, ${count(warnings!, "warning")}. Nothing was moved.`;
    const ok = errors === 0;
    const text = [...lines, "", verdict].map(printable).join("\n");
    return { json: { ok, file, broker, robots }, text, failed: !ok } satisfies Outcome;
  });
}

function findingsOn(
  { area: { width, height, cellMetres }, obstacles, robots, notes }: Fleet,
  spec: MissionSpec | undefined,
): DoctorFinding[] {
  const blocked = obstacles.blocked.reduce((sum, isBlocked) => sum + isBlocked, 0);
  const text = spec?.floor
    ? `A floor mission on ${extentOf(spec)}, with a radius of ${metres(spec.floor.radiusMetres)}, a tool of ${metres(spec.floor.toolMetres)} and ${count(robots.length, "robot")}.`
    : `${width}×${height} cells of ${metres(cellMetres)}, ${count(blocked)} of them blocked by a map, and ${count(robots.length, "robot")}.`;
  return [{ level: "ok", text }, ...notes.map((text): DoctorFinding => ({ level: "warning", text }))];
}

const checkBroker = (choice: BrokerChoice): Effect.Effect<BrokerCheck, never, Scope> =>
  Effect.gen(function* () {
    const settings = yield* Effect.promise(() => runningBroker(choice));
    if (settings === undefined) {
      const text = `None runs on ${choice.data} yet, so the bridges are not checked. hfleet serve --fleet starts both.`;
      return { finding: { level: "warning", text } };
    }
    const reached = yield* connected(settings).pipe(
      Effect.mapError(({ fault }) => ({ message: `${fault.problem}.` })),
      Effect.tap(({ jetstream }) => tryBroker("use JetStream", () => jetstream.getAccountInfo())),
      Effect.either,
    );
    if (Either.isLeft(reached)) return { finding: { level: "error", text: reached.left.message } };
    const { nats } = reached.right;
    return { nats, finding: { level: "ok", text: `nats-server ${nats.info?.version} answers, with JetStream.` } };
  });
