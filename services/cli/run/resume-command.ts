import { shellWord } from "../../../libs/core/text/index.ts";

interface Place {
  readonly data: string;
  readonly nats?: string | undefined;
  readonly trace?: string | undefined;
  readonly path?: string | undefined;
}

/** The command line that finishes a run, fit to paste. It leaves out any password in the broker's URL. */
export function resumeCommand(mission: string, { data, nats, trace, path }: Place): string {
  const url = nats?.split(",").map((address) => address.replace(/[^/]*@/, ""));
  return [
    // Under `npm start` or npx, the command is not on the user's PATH.
    ...(process.env.npm_command === undefined ? [] : ["npx"]),
    ...["hfleet", "resume", mission],
    ...(data === ".hfleet" ? [] : ["--data", data]),
    ...(url === undefined || nats === process.env.HFLEET_NATS ? [] : ["--nats", url.join(",")]),
    ...(trace === undefined ? [] : ["--trace", trace]),
    ...(path === undefined ? [] : ["--path", path]),
  ]
    .map(shellWord)
    .join(" ");
}
