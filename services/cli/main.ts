import packageJson from "../../package.json" with { type: "json" };
import { COMMANDS } from "./commands/index.ts";
import { EXIT, reportFailure } from "./framework/failure.ts";
import { commandHelp, overview } from "./framework/help.ts";
import { inputOf } from "./framework/input.ts";
import { requestOf } from "./framework/request.ts";
import { flushed, ignoreClosedPipes, print } from "./framework/streams.ts";

// Help and mistakes are answered before Effect loads, which takes several times as long as starting Node.
async function main(words: readonly string[]): Promise<number> {
  const request = requestOf(COMMANDS, words);
  switch (request.kind) {
    case "version":
      print(packageJson.version);
      return EXIT.success;
    case "help":
      print(request.command === undefined ? overview(COMMANDS) : commandHelp(request.command));
      return EXIT.success;
    case "command": {
      const input = inputOf(request);
      return (await import("./framework/execute.ts")).execute(request.command, input);
    }
  }
}

ignoreClosedPipes();
const words = process.argv.slice(2);
const status = await main(words).catch((error: unknown) => reportFailure(error, words.includes("--json")));
// A NATS connection that is closed while it reconnects leaves timers behind, which would keep the process for ever.
process.exit((await flushed()) ? status : status || EXIT.failure);
