import { hasEnded, type MissionState } from "../../../libs/mission/state/index.ts";
import {
  drawMission,
  missionLegend,
  type Progress,
  progressBar,
  progressLine,
  progressOf,
} from "../../../libs/review/terminal-map/index.ts";
import { tell } from "../framework/streams.ts";
import { canvasOf, isTerminal } from "./canvas.ts";

export const FRAME_MS = 100;

/** A frame of a floor reads every pixel, so a large floor gets fewer frames. */
const MOST_SHARE_OF_TIME = 0.1;

/** A mission's progress on standard error. */
export interface View {
  /** Call it about every `FRAME_MS`. `totalCells` is how many will be covered, if that is known. */
  show(state: MissionState, totalCells?: number): void;
  /** Prints a line that the next picture will not overwrite. */
  say(line: string): void;
  /** Leaves the picture as it is, so that further lines come below it. */
  end(): void;
}

/** The map filling in on a terminal, and plain lines elsewhere. */
export function missionView(): View {
  const { paint, say, end } = isTerminal(process.stderr) ? livePicture() : plainLines();
  let first: { readonly atMs: number; readonly covered: number } | undefined;
  let restUntilMs = 0;
  let skipped: MissionState | undefined;
  const show: View["show"] = (state, totalCells) => {
    const nowMs = performance.now();
    skipped = nowMs < restUntilMs && !hasEnded(state) ? state : undefined;
    if (skipped !== undefined) return;
    first ??= { atMs: nowMs, covered: state.counts.covered };
    paint(state, progressOf(state, { totalCells, watchedMs: nowMs - first.atMs, coveredBefore: first.covered }));
    if (state.floor !== undefined) restUntilMs = nowMs + (performance.now() - nowMs) / MOST_SHARE_OF_TIME;
  };
  return {
    say,
    show,
    end() {
      restUntilMs = 0;
      if (skipped !== undefined) show(skipped);
      end();
    },
  };
}

interface Painter extends Omit<View, "show"> {
  readonly paint: (state: MissionState, progress: Progress) => void;
}

// The cursor and line wrapping are off only within one write, so that even kill -9 leaves the terminal as it was.
const BEGIN_FRAME = "\x1b[?25l\x1b[?7l";
const END_FRAME = "\x1b[J\x1b[?7h\x1b[?25h";

function livePicture(): Painter {
  let shown: readonly string[] = [];
  const draw = (lines: readonly string[]): void => {
    const up = shown.length > 0 ? `\x1b[${shown.length}A` : "";
    const body = lines.map((line, row) => (line === shown[row] ? "\n" : `\x1b[K${line}\n`)).join("");
    if (lines.length !== shown.length || body.length > lines.length)
      process.stderr.write(`${BEGIN_FRAME}\r${up}${body}${END_FRAME}`);
    shown = lines;
  };
  // A resized terminal has rewrapped the picture, and where that now begins cannot be known.
  process.stderr.on("resize", () => {
    if (shown.length > 0) process.stderr.write("\x1b[H\x1b[J");
    shown = [];
  });
  return {
    paint(state, progress) {
      const canvas = canvasOf(process.stderr, 4);
      const legend = canvas.colour ? [] : [missionLegend(state).slice(0, canvas.columns)];
      draw([...drawMission(state, canvas), ...legend, progressBar(progress, canvas.columns)]);
    },
    say(line) {
      const lines = shown;
      draw([]);
      tell(line);
      draw(lines);
    },
    end() {
      // The terminal has echoed a Ctrl-C on the line below.
      if (shown.length > 0) process.stderr.write("\r\x1b[K");
      shown = [];
    },
  };
}

const LINE_AT_MOST_EVERY_MS = 1000;
const LINE_AT_LEAST_EVERY_MS = 30_000;

function plainLines(): Painter {
  let last = { atMs: performance.now(), tenth: 0 };
  return {
    say: tell,
    end: () => {},
    paint(_, progress) {
      const now = { atMs: performance.now(), tenth: Math.floor(progress.share * 10) };
      if (now.atMs - last.atMs < (now.tenth === last.tenth ? LINE_AT_LEAST_EVERY_MS : LINE_AT_MOST_EVERY_MS)) return;
      last = now;
      tell(progressLine(progress));
    },
  };
}
