import { collectDefaultMetrics, Counter, Gauge, Registry } from "prom-client";
import type { Host } from "./host.ts";

type Readings = Readonly<Record<string, readonly [help: string, read: (host: Host) => number]>>;

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

const COUNTERS: Readings = {
  events_total: ["Events folded, history included", ({ counts }) => counts.events],
  repeats_total: ["Messages dropped as repeats, or as out of order", ({ counts }) => counts.repeats],
  set_aside_total: ["Messages that were malformed or refused", ({ counts }) => counts.setAside],
  published_total: ["Messages published", ({ counts }) => counts.published],
  resent_total: ["Messages published again after a time-out", ({ counts }) => counts.resent],
  failures_total: ["Missions given up after an error in a service", ({ counts }) => counts.failures],
};

const GAUGES: Readings = {
  ready: ["1 when the process is ready", (host) => Number(host.troubles().length === 0)],
  missions: ["Missions being followed", (host) => host.feeds().length],
  unread_messages: ["Messages waiting at the broker", (host) => sum(host.feeds().map((feed) => feed.backlog.unread))],
  unconfirmed_messages: [
    "Own messages not yet seen in the log",
    (host) => sum(host.feeds().map((feed) => feed.backlog.unconfirmed)),
  ],
  slowest_event_seconds: ["The longest time taken over one event", ({ counts }) => counts.slowestEntryMs / 1000],
};

/** The hot path counts in plain numbers, which are copied into the registry when it is scraped. */
export function metricsOf(current: () => Host | undefined): { contentType: string; text(): Promise<string> } {
  const processMetrics = new Registry();
  collectDefaultMetrics({ register: processMetrics });
  const text = (): Promise<string> => {
    const registers = [Registry.merge([processMetrics])];
    const host = current();
    for (const [name, [help, read]] of Object.entries(COUNTERS))
      new Counter({ name: `hfleet_${name}`, help, registers }).inc(host ? read(host) : 0);
    for (const [name, [help, read]] of Object.entries(GAUGES))
      new Gauge({ name: `hfleet_${name}`, help, registers }).set(host ? read(host) : 0);
    for (const [name, gauge] of host?.services.flatMap(({ gauges }) => Object.entries(gauges ?? {})) ?? [])
      new Gauge({ name: `hfleet_${name}`, help: gauge.help, registers }).set(gauge.read());
    return registers[0]!.metrics();
  };
  return { contentType: processMetrics.contentType, text };
}
