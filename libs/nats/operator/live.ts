import * as Effect from "effect/Effect";
import { InputError, suggest } from "../../core/input-error/index.ts";
import { quoted } from "../../core/text/index.ts";
import { hasEnded, type MissionState } from "../../mission/state/index.ts";
import { Bus, BusError, listMissions, MissionFeed, type MissionStream } from "../mission-log/index.ts";
import { notLive, type Operation } from "./operation.ts";

export interface LiveMission {
  readonly mission: string;
  readonly state: MissionState;
}

const POLL_MS = 20;
const READ_SECONDS = 60;

/** As far as the stream goes. An empty one, which a start that was killed leaves behind, gives nothing. */
const readStream = (stream: MissionStream): Effect.Effect<LiveMission[], BusError, Bus> =>
  Effect.flatMap(Bus, (bus) =>
    Effect.async<LiveMission[], BusError>((resume) => {
      const stop = (): void => {
        clearInterval(timer);
        feed.stop();
      };
      const finish = (state: MissionState | undefined): void => {
        stop();
        resume(Effect.succeed(state === undefined ? [] : [{ mission: stream.mission, state }]));
      };
      const feed: MissionFeed = new MissionFeed(bus, stream, {
        onEntry: () => {},
        onCaughtUp: finish,
        onEnd(why) {
          if (!(why instanceof Error)) return finish(why === "gone" ? undefined : feed.state);
          // The state so far would show robots where they no longer are.
          stop();
          resume(Effect.fail(new BusError({ message: `Mission ${stream.mission} cannot be read. ${why.message}` })));
        },
      });
      const timer = setInterval(() => feed.reading || finish(feed.state), POLL_MS);
      return Effect.sync(stop);
    }),
  ).pipe(
    Effect.timeoutFail({
      duration: `${READ_SECONDS} seconds`,
      onTimeout: () => new BusError({ message: `Mission ${stream.mission} could not be read in ${READ_SECONDS} s.` }),
    }),
  );

const liveAmong = (streams: readonly MissionStream[]): Effect.Effect<LiveMission[], BusError, Bus> =>
  Effect.map(Effect.forEach(streams, readStream, { concurrency: 8 }), (read) =>
    read
      .flat()
      .filter(({ state }) => !hasEnded(state))
      .sort((a, b) => a.state.createdAtMs - b.state.createdAtMs),
  );

/** The missions that have not ended, oldest first. It reads each one's whole log. */
export const liveMissions: Effect.Effect<LiveMission[], BusError, Bus> = Effect.flatMap(listMissions, liveAmong);

/** A mission that is on the broker, where one that has just ended stays for some seconds. */
export const readMission = (mission: string): Operation<MissionState> =>
  Effect.gen(function* () {
    const stream = (yield* listMissions).find((stream) => stream.mission === mission);
    const [read] = stream === undefined ? [] : yield* readStream(stream);
    return read?.state ?? (yield* Effect.fail(notLive(mission)));
  });

const listed = (missions: readonly LiveMission[]): string =>
  missions.map(({ mission, state }) => `${mission} (${state.created.name})`).join(", ");

/** The id for an id, a name, or nothing, which means the only live mission. It reads no log unless it must. */
export const resolveMission = (wanted: string | undefined): Operation<string> =>
  Effect.gen(function* () {
    const streams = yield* listMissions;
    if (streams.some(({ mission }) => mission === wanted)) return wanted!;
    if (wanted === undefined && streams.length === 1) return streams[0]!.mission;
    const live = yield* liveAmong(streams);
    const found = live.filter(({ state }) => wanted === undefined || state.created.name === wanted);
    if (found.length === 1) return found[0]!.mission;
    const source = wanted === undefined ? "MISSION" : `mission ${wanted}`;
    const fault =
      found.length > 1
        ? { problem: `${found.length} missions are live`, advice: `Which one: ${listed(found)}?` }
        : live.length > 0
          ? { problem: "no live mission has that id or name", advice: `Live now: ${listed(live)}` }
          : { problem: "no mission is live", advice: "hfleet missions lists those that have ended" };
    return yield* Effect.fail(new InputError({ source, ...fault }));
  });

/** The live mission in which the robot works. */
export const missionOfRobot = (robot: string): Operation<string> =>
  Effect.gen(function* () {
    const streams = yield* listMissions;
    if (streams.length === 1) return streams[0]!.mission;
    const live = yield* liveAmong(streams);
    const named = live.filter(({ state }) => state.robotsByName.has(robot));
    const working = named.filter(({ state }) => state.robotsByName.get(robot)!.status !== "withdrawn");
    const found = working.length > 0 ? working : named.slice(-1);
    if (found.length === 1) return found[0]!.mission;
    const source = `robot ${quoted(robot)}`;
    if (found.length > 1)
      return yield* Effect.fail(
        new InputError({ source, problem: "several missions name it", advice: `Which one: ${listed(found)}?` }),
      );
    const alike = suggest(
      robot,
      live.flatMap(({ state }) => [...state.robotsByName.keys()]),
    );
    const advice = alike === undefined ? "hfleet status lists the robots" : `Did you mean ${quoted(alike)}?`;
    return yield* Effect.fail(new InputError({ source, problem: "it is in no live mission", advice }));
  });
