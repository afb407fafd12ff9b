import { expect, test } from "vitest";
import { requestSubject } from "../../libs/nats/simulator-worlds/index.ts";
import { resultOf } from "../e2e/record.ts";
import { site, until } from "../operating/site.ts";
import { spawnCli, tempFolder } from "../support/cli.ts";

test("a standing simulator plays a run's robots only while the run is interrupted", async () => {
  const { broker, nats, serve } = await site();
  await serve();
  const flags = ["--nats", broker.urlWithCredentials, "--data", tempFolder(), "--json"];
  const run = spawnCli(["run", "8x8", "--speed", "1", ...flags]);
  const [, mission] = await run.waitFor(/Running mission (\S+)/);
  // Every simulator that plays the mission refuses an empty request.
  const players = async () => {
    let count = 0;
    try {
      for await (const answer of await nats.requestMany(requestSubject(mission), "", { maxWait: 500 }))
        count += Number("refused" in answer.json());
    } catch (error) {
      if (!/no responders/.test(error.message)) throw error;
    }
    return count;
  };
  const onePlayer = () => until(async () => (await players()) === 1);

  await onePlayer();
  await run.waitFor(/\b2\d%/);
  expect(await players()).toBe(1);

  run.signalGroup("SIGKILL");
  await run.exited;
  await onePlayer();

  const resumed = spawnCli(["resume", mission, "--speed", "2", ...flags]);
  await resumed.waitFor(/\b[6-9]\d%/);
  await onePlayer();
  expect(resultOf(await resumed.exited)).toMatchObject({ status: "completed", covered: 64 });
});
