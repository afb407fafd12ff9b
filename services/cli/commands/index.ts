import type { Subcommand } from "../framework/command.ts";
import { audit } from "./audit.ts";
import { completion } from "./completion.ts";
import { view } from "./console.ts";
import { credentials } from "./credentials.ts";
import { demo } from "./demo.ts";
import { diff } from "./diff.ts";
import { doctor } from "./doctor.ts";
import { explain } from "./explain.ts";
import { exportCommand } from "./export.ts";
import { importCommand } from "./import.ts";
import { map } from "./map.ts";
import { missions } from "./missions.ts";
import { OPERATING } from "./operating.ts";
import { replay } from "./replay.ts";
import { resume } from "./resume.ts";
import { run } from "./run.ts";
import { serve } from "./serve.ts";
import { service } from "./service.ts";
import { simulate } from "./simulate.ts";

/** In the order in which the help lists them, within each group. */
export const COMMANDS: readonly Subcommand[] = [
  // Missions
  demo,
  run,
  simulate,
  resume,
  // Operating
  serve,
  ...OPERATING,
  service,
  doctor,
  credentials,
  // Records
  missions,
  replay,
  view,
  explain,
  audit,
  exportCommand,
  importCommand,
  diff,
  // Tools
  map,
  completion(() => COMMANDS),
];
