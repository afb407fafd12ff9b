/** Writes a result to standard output. */
export function print(text: string): void {
  process.stdout.write(`${harmless(text)}\n`);
}

/** Writes progress, a note or an error to standard error. */
export function tell(text: string): void {
  process.stderr.write(`${harmless(text)}\n`);
}

/** A name from a file or a log must not control the terminal. Only line ends, tabs and colours pass. */
const harmless = (text: string): string =>
  // eslint-disable-next-line no-control-regex
  text.replace(/\x1b\[(?:0|1|2|39|49|[34]8;5;\d+)m|[^\P{Cc}\n\t]/gu, (found) =>
    found.length > 1 ? found : `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** Follows no-color.org, with `FORCE_COLOR` for a pager. */
export function showsColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0";
  return stream.isTTY === true && TERM !== "dumb";
}

let outputLost = false;

/** `hfleet run MAP 2>&1 | head` must not abandon a mission, nor end in a stack trace. */
export function ignoreClosedPipes(): void {
  process.stderr.on("error", () => {});
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE" || error.code === "EIO" || outputLost) return;
    outputLost = true;
    tell(`hfleet: standard output: ${error.message}`);
  });
}

/** Waits until all that was written has left the process. False if the result could not be, as on a full disk. */
export async function flushed(): Promise<boolean> {
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write("", resolve));
    await new Promise((resolve) => setImmediate(resolve));
  }
  return !outputLost;
}
