import type { NatsConnection } from "@nats-io/transport-node";

const runSubject = (mission: string): string => `hfleet.run.${mission}`;

/** Says, for as long as the connection lasts, that this process simulates the mission's robots itself. */
export function announceRun(nats: NatsConnection, mission: string): void {
  nats.subscribe(runSubject(mission), { callback: (_, message) => void message?.respond() });
}

/** A process that has died answers nothing. */
export const hasLiveRun = (nats: NatsConnection, mission: string): Promise<boolean> =>
  nats.request(runSubject(mission)).then(
    () => true,
    () => false,
  );
