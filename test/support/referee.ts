import { resolve } from "node:path";
import { spawnProcess } from "./process.ts";
import { testData } from "./test-data.ts";

interface Verdict {
  /** The first twenty. */
  readonly faults: string[];
  readonly figures: Record<string, number>;
}

type Flag = "--corners" | "--known" | "--unit-speed";

/** Has the independent referee judge a trace file against the true map, a MovingAI file. Needs `hasReferee`. */
export async function referee(map: string, trace: string, ...flags: Flag[]): Promise<Verdict> {
  const args = [testData("referee/referee.mjs"), resolve(map), resolve(trace), ...flags];
  const { stdout, stderr } = await spawnProcess(process.execPath, args).exited;
  if (stdout === "") throw new Error(`The referee gave no verdict:\n${stderr}`);
  const figures = JSON.parse(stdout) as Record<string, number>;
  return { faults: figures["faults"] === 0 ? [] : stderr.trim().split("\n"), figures };
}
