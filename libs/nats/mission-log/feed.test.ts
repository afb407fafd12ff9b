import * as Effect from "effect/Effect";
import { expect, test } from "vitest";
import { testBroker } from "../../../test/support/broker.ts";
import { startProcess, until } from "../../../test/support/services-rig.ts";
import { encodeMessage } from "../../mission/events/index.ts";
import { connectBus, logSubject, MissionFeed } from "./index.ts";

const failureOf = (settings) => Effect.runPromise(Effect.flip(Effect.scoped(connectBus(settings))));

test("a bad address, file or password is named, and no password is shown", async () => {
  const broker = await testBroker();
  const failures = await Promise.all(
    [
      { url: "http://ann:secret@127.0.0.1" },
      { url: broker.url, tlsCaFile: "missing.pem" },
      { url: broker.url.replace("//", "//ann:secret@"), waitForBroker: true },
    ].map(failureOf),
  );
  expect(failures).toMatchObject([
    { _tag: "InputError", message: expect.stringContaining("is not a broker's address") },
    { _tag: "InputError", message: expect.stringContaining("missing.pem: it cannot be read") },
    { _tag: "BusError", message: expect.stringContaining("Check the credentials") },
  ]);
  expect(failures.map(({ message }) => message).join()).not.toContain("secret");
});

test("a reader that is full holds the broker back, and then gets the rest in order", async () => {
  const { bus, open } = await startProcess(await testBroker());
  const stream = { mission: "m", generation: 1 };
  await open("m");
  const event = { type: "MissionPaused", by: "x".repeat(10_000) };
  for (let position = 1; position <= 1000; position++)
    bus.nats.publish(logSubject(stream), encodeMessage({ source: "operator/x", position, cause: 0, event }));
  await until(async () => (await bus.jetstream.streams.info("hfleet_m_1")).state.messages === 1002);

  let askedWhileFull = 0;
  let full = true;
  const isFull = () => full && ++askedWhileFull > 0;
  const feed = new MissionFeed(bus, stream, { onEntry() {}, onEnd() {}, isFull });
  await until(() => askedWhileFull > 6);
  expect(feed.state.seq).toBeLessThan(1000);
  expect(feed.caughtUp).toBe(false);
  full = false;
  await until(() => feed.caughtUp);
  expect([feed.state.seq, feed.counts.repeats]).toEqual([1002, 0]);
  feed.stop();
});
