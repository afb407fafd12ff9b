import * as CliConfig from "@effect/cli/CliConfig";
import * as Options from "@effect/cli/Options";
import * as NodeTerminal from "@effect/platform-node/NodeTerminal";
import * as FileSystem from "@effect/platform/FileSystem";
import * as Path from "@effect/platform/Path";
import * as Effect from "effect/Effect";
import * as Option from "effect/Option";
import type { Subcommand } from "./command.ts";
import { flagsOf, type NamedFlag } from "./flag.ts";
import type { CommandRequest } from "./request.ts";

/** A command's flags as options of @effect/cli, each of which yields the texts that were given for it. */
const optionsOf = (command: Subcommand): Record<string, Options.Options<readonly string[]>> =>
  Object.fromEntries(flagsOf(command).map((flag) => [flag.key, Options.withDescription(optionOf(flag), flag.help)]));

function optionOf({ name, word, repeats }: NamedFlag): Options.Options<readonly string[]> {
  if (word === undefined) return Options.map(Options.boolean(name), (on) => (on ? ["true"] : []));
  const option = Options.withPseudoName(Options.text(name), word);
  return repeats ? Options.repeated(option) : Options.map(Options.optional(option), Option.toArray);
}

/** What a command is called with: its arguments, and each flag from the command line or else the environment. */
export const inputOf = ({ command, flagWords, args }: CommandRequest): Effect.Effect<Record<string, unknown>> =>
  Options.processCommandLine(Options.all(optionsOf(command)), flagWords, CliConfig.make({ autoCorrectLimit: 0 })).pipe(
    Effect.map(([, , texts]) => ({
      ...args,
      ...Object.fromEntries(flagsOf(command).map((flag) => [flag.key, valueOf(flag, texts[flag.key]!)])),
    })),
    Effect.provide([FileSystem.layerNoop({}), Path.layer, NodeTerminal.layer]),
    Effect.orDie,
  );

function valueOf(flag: NamedFlag, texts: readonly string[]): unknown {
  const setting = flag.variable === undefined ? undefined : process.env[flag.variable];
  if (texts.length > 0 || !setting) return flag.read(texts, `--${flag.name}`);
  if (flag.word === undefined && /^(0|false|no|off)$/i.test(setting)) return flag.read([], flag.variable!);
  return flag.read(flag.repeats ? setting.trim().split(/\s+/) : [setting], flag.variable!);
}
