import type { Canvas } from "../../../libs/review/terminal-map/index.ts";
import { showsColour } from "../framework/streams.ts";

export const isTerminal = (stream: NodeJS.WriteStream): boolean => stream.isTTY === true && process.env.TERM !== "dumb";

/** For a file or a pipe. */
export const PLAIN_CANVAS: Canvas = { columns: 160, rows: 80, colour: false };

/** The room on a terminal, less some rows for text. A terminal that nobody has sized reports 0. */
export const canvasOf = (stream: NodeJS.WriteStream, textRows: number): Canvas => ({
  columns: stream.columns || 80,
  rows: Math.max(1, (stream.rows || 24) - textRows),
  colour: showsColour(stream),
});
