import { flagsOf, type NamedFlag } from "./flag.ts";
import type { CommandRequest } from "./request.ts";

/** What a command is called with: its arguments, and each flag from the command line or else the environment. */
export const inputOf = ({ command, flagTexts, args }: CommandRequest): Record<string, unknown> => ({
  ...args,
  ...Object.fromEntries(flagsOf(command).map((flag) => [flag.key, valueOf(flag, flagTexts.get(flag.key) ?? [])])),
});

function valueOf(flag: NamedFlag, texts: readonly string[]): unknown {
  const { variable } = flag;
  const text = variable === undefined ? undefined : process.env[variable];
  if (texts.length > 0 || variable === undefined || !text) return flag.read(texts, `--${flag.name}`);
  if (flag.word === undefined && /^(0|false|no|off)$/i.test(text)) return flag.read([], variable);
  return flag.read(flag.repeats ? text.trim().split(/\s+/) : [text], variable);
}
