/** A fault in this program, never in its input. To stop is safer than to go on with a wrong picture of the robots. */
export class BrokenInvariant extends Error {
  override readonly name = "BrokenInvariant";

  constructor(invariant: string) {
    super(`An invariant is broken: ${invariant}`);
  }
}

/** `invariant` says what must hold, as in "a granted cell has one holder". Give a constant: it is built on every call. */
export function assert(holds: boolean, invariant: string): asserts holds {
  if (!holds) throw new BrokenInvariant(invariant);
}

/** In place of `value!`, where a missing value would otherwise go unnoticed. */
export function defined<Value>(value: Value | undefined, invariant: string): Value {
  assert(value !== undefined, invariant);
  return value;
}
