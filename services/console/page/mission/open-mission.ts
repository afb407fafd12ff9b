import { computed, signal } from "@preact/signals";
import { count } from "../../../../libs/core/text/index.ts";
import type { Entry } from "../../../../libs/mission/events/index.ts";
import type { Question } from "../../../../libs/review/explain/index.ts";
import { Playback } from "../../../../libs/review/playback/index.ts";
import { CONSOLE_LIMITS } from "../../api/limits.ts";
import type { MissionDetail, MissionOrder, WorldChange } from "../../api/shapes.ts";
import { ask, missionPath, pause, request } from "../client/requests.ts";
import { whyNoOrders } from "../client/site.ts";
import { followEvents } from "../client/stream.ts";
import { attempt } from "../frame/notices.tsx";
import { Player } from "./player.ts";

const DETAIL_MS = 3000;

/** One mission in the page: its log as far as it has come, and the orders that go to it. */
export class OpenMission {
  readonly id: string;
  /** Set once all that was recorded at first has arrived. */
  readonly player = signal<Player | undefined>(undefined);
  readonly loadedPercent = signal(0);
  readonly link = signal<"open" | "dropped" | "ended" | Error>("open");
  readonly detail = signal<MissionDetail | undefined>(undefined);
  /** Events that the broker had some seconds ago have yet to arrive. */
  readonly isBehind = signal(false);
  readonly selected = signal<Question | undefined>(undefined);
  readonly canSteer = computed(
    () => whyNoOrders.value === undefined && this.link.value !== "ended" && this.detail.value?.live !== undefined,
  );
  readonly canChangeWorld = computed(() => this.canSteer.value && this.detail.value!.live!.simulated);
  whyDropped = "";
  readonly #closing = new AbortController();
  #playback: Playback | undefined;
  #firstHead = 0;

  constructor(id: string) {
    this.id = id;
    void this.#follow();
    void this.#watchDetail();
  }

  order(order: MissionOrder): Promise<boolean> {
    return attempt(request(missionPath(this.id, "/orders"), order));
  }

  changeWorld(change: WorldChange): Promise<boolean> {
    return attempt(request(missionPath(this.id, "/world"), change));
  }

  close(): void {
    this.#closing.abort();
    this.player.peek()?.stop();
  }

  async #follow(): Promise<void> {
    const listener = {
      after: () => this.#playback?.entries.length ?? 0,
      onHead: (events: number) => void ((this.#firstHead ||= events), (this.link.value = "open")),
      onEntries: (entries: readonly Entry[]) => this.#take(entries),
      onDropped: (why: string) => void ((this.whyDropped = why), (this.link.value = "dropped")),
    };
    this.link.value = await followEvents(this.id, listener, this.#closing.signal).then(
      () => "ended" as const,
      (error: Error) => error,
    );
    // What came before a damaged event is still worth seeing.
    if (this.#playback && !this.#closing.signal.aborted) this.player.value ??= new Player(this.#playback);
  }

  #take(entries: readonly Entry[]): void {
    const { event } = entries[0]!;
    if (event.type === "MissionCreated" && event.area.width * event.area.height > CONSOLE_LIMITS.shownCells)
      throw new Error(
        `Its area has over ${count(CONSOLE_LIMITS.shownCells)} cells. Use hfleet replay or hfleet export.`,
      );
    for (const entry of entries)
      try {
        if (this.#playback) this.#playback.add(entry);
        else this.#playback = new Playback(entry);
      } catch (cause) {
        throw new Error(`Event ${entry.seq} does not fit the mission: ${(cause as Error).message}.`, { cause });
      }
    const { length } = this.#playback!.entries;
    if (this.player.value) this.player.value.onEntries();
    else if (length >= this.#firstHead) this.player.value = new Player(this.#playback!);
    else this.loadedPercent.value = Math.floor((100 * length) / this.#firstHead);
  }

  async #watchDetail(): Promise<void> {
    const { signal } = this.#closing;
    while (!signal.aborted && (this.detail.peek()?.status ?? "unfinished") === "unfinished") {
      this.detail.value = await ask<MissionDetail>(missionPath(this.id), undefined, signal).catch(() =>
        this.detail.peek(),
      );
      await pause(DETAIL_MS);
      this.isBehind.value =
        (this.detail.peek()?.live?.events ?? 0) > (this.#playback?.entries.length ?? Infinity) && !document.hidden;
    }
  }
}

export interface MissionProps {
  readonly mission: OpenMission;
  readonly player: Player;
}

/** The scene on show. A component that calls this is drawn again whenever `textFrame` changes. */
export const sceneOf = (player: Player): Player["scene"] => (player.textFrame.value, player.scene);
