import type { Area, Grid } from "../../core/grid/index.ts";
import { Barrier, type MissionState } from "../state/index.ts";

/** What is known of an area. An unknown cell also counts as blocked, as in a map that was read from a file. */
export interface Survey extends Grid, Area {
  readonly unknown: Uint8Array;
}

export function blankSurvey({ width, height, cellMetres, origin }: Area): Survey {
  const everywhere = (): Uint8Array => new Uint8Array(width * height).fill(1);
  return { width, height, cellMetres, origin, blocked: everywhere(), unknown: everywhere() };
}

/** What a mission's robots have sensed themselves. Its prior map, keep-out zones and lost robots leave no mark. */
export function surveyOf({ area, sensed, barriers }: MissionState): Survey {
  const survey = blankSurvey(area);
  for (let cell = 0; cell < sensed.length; cell++) {
    const isHole = (barriers[cell]! & Barrier.hole) !== 0;
    // What was seen where a robot is out of service may be that robot.
    if (sensed[cell] === 0 || (isHole && (barriers[cell]! & Barrier.wreck) !== 0)) continue;
    survey.unknown[cell] = 0;
    survey.blocked[cell] = isHole ? 1 : 0;
  }
  return survey;
}

/** Writes what `newer` knows into `older`, which has the same cells. */
export function overlay(older: Survey, newer: Survey): void {
  for (let cell = 0; cell < newer.unknown.length; cell++) {
    if (newer.unknown[cell] === 1) continue;
    older.unknown[cell] = 0;
    older.blocked[cell] = newer.blocked[cell]!;
  }
}
