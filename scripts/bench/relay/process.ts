// One process of the bare relay. It takes the place of services, and passes packets on without parsing or keeping them.
import { once } from "node:events";
import { AckPolicy, jetstreamManager } from "@nats-io/jetstream";
import { connect, createInbox, nanos } from "@nats-io/transport-node";
import { commandSubject, reportSubject } from "../../../libs/robots/link/index.ts";
import type { MessageMix } from "./message-mix.ts";
import { LOG_SUBJECT, packet, robotOf, Stage, STREAM, MoveEvents, moveEventsOf } from "./packet.ts";

export interface RelayProcess {
  /** The names of the services that it stands for. The coordinator and the recorder only read. */
  readonly services: readonly string[];
  readonly robots: number;
  readonly mix: MessageMix;
}

const { services, robots, mix } = JSON.parse(process.argv[2]!) as RelayProcess;
const { host, username: user, password: pass } = new URL(process.env.HFLEET_NATS!);
const nats = await connect({ servers: host, user, pass, noAsyncTraces: true });
const names = Array.from({ length: robots }, (_, index) => `r${index + 1}`);
const [reports, commands] = [names.map(reportSubject), names.map(commandSubject)];
const [merges, plans, dispatches] = ["obstacle-registry", "planner", "dispatch"].map((name) => services.includes(name));

const log = (stage: keyof typeof Stage, from: Uint8Array): void =>
  nats.publish(LOG_SUBJECT, packet(mix, stage, from[1]!, robotOf(from)));

let moves = 0;
let lastMove = Infinity;
let finish = (): void => {};

function take(bytes: Uint8Array): void {
  const events = bytes[1]!;
  switch (bytes[0]) {
    case Stage.arrived:
      if (++moves === lastMove) finish();
      if (merges && events & MoveEvents.other) log("other", bytes);
      if (merges) log("merged", bytes);
      return;
    case Stage.merged:
      if (plans && events & MoveEvents.planned) log("planned", bytes);
      if (dispatches && events & MoveEvents.dispatched && !(events & MoveEvents.planned)) log("dispatched", bytes);
      return;
    case Stage.planned:
      if (dispatches) log("dispatched", bytes);
      return;
    case Stage.dispatched:
      if (dispatches) nats.publish(commands[robotOf(bytes)]!, packet(mix, "command", events, robotOf(bytes)));
  }
}

/** Plays robots that need no time to move, and gives the seconds that this many moves took. */
function moveAtFullSpeed(count: number): Promise<number> {
  const nextEvents = moveEventsOf(mix);
  const drive = (robot: number): void => {
    for (let events = 0; !(events & MoveEvents.dispatched);)
      nats.publish(reports[robot]!, packet(mix, "report", (events = nextEvents()), robot));
  };
  const startMs = performance.now();
  lastMove = count;
  commands.forEach((subject, robot) => nats.subscribe(subject, { callback: () => drive(robot) }));
  commands.forEach((_, robot) => drive(robot));
  return new Promise((resolve) => (finish = () => resolve((performance.now() - startMs) / 1000)));
}

if (services.includes("pose-ingest"))
  for (const subject of reports)
    nats.subscribe(subject, {
      callback: (_, { data }) => void (data[1]! & MoveEvents.arrives && log("arrived", data)),
    });

// The fastest way to read a stream: an ordered push consumer, with nothing to acknowledge but flow control.
const inbox = createInbox();
nats.subscribe(inbox, {
  callback: (_, message) => (message.data.length > 0 ? take(message.data) : void message.respond()),
});
await (
  await jetstreamManager(nats)
).consumers.add(STREAM, {
  deliver_subject: inbox,
  ack_policy: AckPolicy.None,
  flow_control: true,
  idle_heartbeat: nanos(1000),
  mem_storage: true,
});

process.on("disconnect", () => process.exit());
process.send!("ready");
const [count] = (await once(process, "message")) as [number];
process.send!(await moveAtFullSpeed(count));
