interface StrategyTraits {
  /** Whether a diagonal step may pass the corner of a hole. */
  readonly cutsCorners: boolean;
}

/** What robots, fleet files and the audit must know of each strategy. libs/deciders/strategies has how each plans. */
const TRAITS = {
  hilbert: { cutsCorners: false },
  paper: { cutsCorners: true },
  fast: { cutsCorners: false },
} as const satisfies Record<string, StrategyTraits>;

export type StrategyName = keyof typeof TRAITS;

export const STRATEGY_NAMES = Object.keys(TRAITS) as readonly StrategyName[];

/** A record may name a strategy that this version does not have. */
export const isStrategyName = (name: string): name is StrategyName => Object.hasOwn(TRAITS, name);

export const cutsCorners = (strategy: string): boolean => isStrategyName(strategy) && TRAITS[strategy].cutsCorners;
