import type { VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { count } from "../../../../libs/core/text/index.ts";
import { hasEnded } from "../../../../libs/mission/state/index.ts";
import { describe } from "../../../../libs/review/explain/index.ts";
import type { MarkKind } from "../../../../libs/review/playback/index.ts";
import { IconButton } from "../frame/icon.tsx";
import { clockOf } from "./clock.ts";
import { sceneOf } from "./open-mission.ts";
import { type Player, RATES } from "./player.ts";

const STEPS = 1000;

const LANES: readonly (readonly [MarkKind, string])[] = [
  ["hole", "Holes"],
  ["way", "Giving way"],
  ["hand-over", "Hand-overs"],
  ["fault", "Faults"],
  ["order", "Orders"],
];

/** A floor's obstacles come in with every scan, and are not marked. On a grid, robots swap work and do not give way. */
const lanesOf = ({ scene }: Player): typeof LANES =>
  LANES.filter(([kind]) => kind !== (scene.state.floor ? "hole" : "way"));

const KEYS: Readonly<Record<string, (player: Player) => void>> = {
  " ": (player) => player.playOrHold(),
  ",": (player) => player.seek(player.seq - 1),
  ".": (player) => player.seek(player.seq + 1),
  "[": (player) => player.seekMark(-1),
  "]": (player) => player.seekMark(1),
  l: (player) => player.goLive(),
};

function useKeys(player: Player): void {
  useLayoutEffect(() => {
    const listen = (event: KeyboardEvent): void => {
      const owners = `input:not([type=range]), select, dialog${event.key === " " ? ", button, summary" : ""}`;
      const act = KEYS[event.key];
      if (!act || event.ctrlKey || event.metaKey || (event.target as Element).closest(owners)) return;
      event.preventDefault();
      act(player);
    };
    addEventListener("keydown", listen);
    return () => removeEventListener("keydown", listen);
  }, [player]);
}

/** SVG paths, `STEPS` wide and 1 high. */
function pathsOf(player: Player): { coverage: string; lanes: string[] } {
  const { playback, startMs, endMs } = player;
  const spanMs = endMs - startMs || 1;
  let coverage = "M0 1";
  for (let step = 0; step <= STEPS; step += 4) {
    const share = playback.coverage.coveredBy(startMs + (spanMs * step) / STEPS) / (playback.coverage.total || 1);
    coverage += `L${step} ${(1 - share).toFixed(3)}`;
  }
  const lanes = lanesOf(player).map(([lane]) => {
    const steps = new Set<number>();
    for (const { kind, entry } of playback.marks)
      if (kind === lane) steps.add(Math.round((STEPS * (entry.atMs - startMs)) / spanMs));
    return [...steps].map((step) => `M${step} 0v1`).join("");
  });
  return { coverage, lanes };
}

const Lane = ({ kind, children }: { kind: string; children: VNode | VNode[] }): VNode => (
  <svg class={kind} viewBox={`0 0 ${STEPS} 1`} preserveAspectRatio="none" aria-hidden="true">
    {children}
  </svg>
);

export function Timeline({ player }: { player: Player }): VNode {
  useKeys(player);
  const { state } = sceneOf(player);
  const { playback, startMs, endMs, seq } = player;
  const { coverage, lanes } = useMemo(() => pathsOf(player), [playback.entries.length]);
  const [mode, atMs, spanMs] = [player.mode.value, Math.min(player.atMs, endMs), endMs - startMs];
  const share = spanMs === 0 || mode === "live" ? 1 : (atMs - startMs) / spanMs;
  const moves = mode === "playing" || (mode === "live" && !hasEnded(state));
  return (
    <section class="card timeline" aria-label="Timeline">
      <div class="transport">
        <IconButton
          class="primary"
          icon={mode === "playing" ? "pause" : mode === "live" ? "again" : "play"}
          label={`${{ playing: "Hold the replay", live: "Replay from the start", still: "Play" }[mode]} (space)`}
          onClick={() => player.playOrHold()}
        />
        <IconButton icon="earlier" label="Previous mark ([)" onClick={() => player.seekMark(-1)} />
        <IconButton icon="previous" label="Previous event (,)" onClick={() => player.seek(player.seq - 1)} />
        <IconButton icon="next" label="Next event (.)" onClick={() => player.seek(player.seq + 1)} />
        <IconButton icon="later" label="Next mark (])" onClick={() => player.seekMark(1)} />
        <select
          aria-label="Replay speed"
          value={player.rate.value}
          onChange={({ currentTarget }) => (player.rate.value = Number(currentTarget.value))}
        >
          {RATES.map((rate) => (
            <option key={rate} value={rate}>
              {rate}×
            </option>
          ))}
        </select>
        <p class="moment">
          <b>{clockOf(atMs - startMs, spanMs)}</b>
          <span class="quiet">
            Event {count(seq)} of {count(playback.entries.length)}
          </span>
          {!moves && <span>{describe(playback.entries[seq - 1]!.event, state)}</span>}
        </p>
        {!hasEnded(playback.head.state) && (
          <button class="live" aria-pressed={mode === "live"} onClick={() => player.goLive()}>
            {mode === "live" ? "Live" : "Back to live"}
          </button>
        )}
      </div>
      <div class="lanes">
        <div class="names" aria-hidden="true">
          <span>Coverage</span>
          {lanesOf(player).map(([kind, name]) => (
            <span key={kind}>{name}</span>
          ))}
        </div>
        <div class="track">
          <Lane kind="coverage">
            <path class="fill" d={`${coverage}V1z`} />
            <path d={coverage} />
          </Lane>
          {lanesOf(player).map(([kind], index) => (
            <Lane key={kind} kind={kind}>
              <path d={lanes[index]} />
            </Lane>
          ))}
          <div class="future" style={{ left: `${100 * share}%` }} />
          <input
            type="range"
            aria-label="Moment"
            aria-valuetext={clockOf(atMs - startMs, spanMs)}
            max={STEPS}
            value={Math.round(STEPS * share)}
            onInput={({ currentTarget }) => player.seekTime(startMs + spanMs * (currentTarget.valueAsNumber / STEPS))}
          />
        </div>
      </div>
    </section>
  );
}
