import { LIMITS } from "../../core/limits/index.ts";
import type { StrategyName } from "../state/index.ts";

export interface NumberSetting {
  readonly kind: "number";
  readonly whole?: true;
  /** Without it, any number above 0 will do. */
  readonly min?: number;
  readonly max?: number;
  /** A word that may be given in place of a number. */
  readonly word?: string;
  /** Shown in messages. */
  readonly example?: number;
  readonly default?: number;
}

export type Setting =
  | NumberSetting
  | { readonly kind: "choice"; readonly choices: readonly string[]; readonly default: string }
  | { readonly kind: "switch"; readonly default: false };

/** For someone who chooses a strategy. The compiler checks that each strategy is here. */
export const STRATEGY_SUMMARIES: Readonly<Record<string, string>> = {
  hilbert: "Follows the Hilbert curve, and finds its own way round any hole.",
  paper: "Follows the paper's rules to the letter. It cuts the corners of holes.",
  fast: "Leaves the curve wherever that saves time.",
} satisfies Record<StrategyName, string>;

/** The range and default of each setting that is a single value. Flags, files, the console and the library use these. */
export const SETTINGS = {
  /** The default is for a request that lists no starts and no names. */
  robots: { kind: "number", whole: true, min: 1, max: LIMITS.robots, default: 4 },
  strategy: { kind: "choice", choices: Object.keys(STRATEGY_SUMMARIES), default: "hilbert" },
  /** The default depends on the map. */
  cellMetres: { kind: "number", example: 0.5 },
  ignoreSpecks: { kind: "switch", default: false },
  returnToStart: { kind: "switch", default: false },
  /** The time of a quarter turn, in straight moves. */
  turnCost: { kind: "number", min: 0, max: 1000, default: 0 },
  /** Simulated seconds to a real one. Below the minimum, a moving robot would be taken for a frozen one. */
  speed: { kind: "number", min: 0.05, word: "max", default: 1 },
  seed: { kind: "number", whole: true, min: 0, max: 2 ** 32 - 1, default: 1 },
  /** Of a robot's body. It makes the mission a floor mission, and the five settings after it apply only then. */
  radiusMetres: { kind: "number", max: 5, example: 0.17 },
  /** The width that a robot sweeps, round its centre. The default is the body's. */
  toolMetres: { kind: "number", max: 50, example: 0.34 },
  marginMetres: { kind: "number", min: 0, max: 5, default: 0.05 },
  senseMetres: { kind: "number", max: 100, default: 4 },
  /** Metres a second, and radians a second on the spot. */
  topSpeed: { kind: "number", min: 0.01, max: 20, default: 0.3 },
  turnRate: { kind: "number", min: 0.01, max: 100, default: 1 },
} as const satisfies Record<string, Setting>;

/** The settings that need `radiusMetres`. */
export const FLOOR_SETTINGS = ["toolMetres", "marginMetres", "senseMetres", "topSpeed", "turnRate"] as const;

/** The side of a cell, when neither the request nor the map gives a scale. */
export const UNSCALED_CELL_METRES = 1;

export type SettingName = keyof typeof SETTINGS;

type ValueOf<Row> = Row extends { kind: "number" }
  ? number | (Row extends { word: infer Word } ? Word : never)
  : Row extends { kind: "switch" }
    ? boolean
    : string;

export type SettingValues = { readonly [Name in SettingName]: ValueOf<(typeof SETTINGS)[Name]> };

/** Only a setting without a default may be missing. */
export type CheckedSettings = {
  readonly [Name in SettingName]:
    SettingValues[Name] | ((typeof SETTINGS)[Name] extends { default: unknown } ? never : undefined);
};
