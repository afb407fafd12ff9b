type NumberArray = Int8Array | Uint8Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** These change a typed array, or give a way to it that can. */
type Writing = "buffer" | "copyWithin" | "fill" | "reverse" | "set" | "sort" | "subarray" | "valueOf";

/** A view of plain data, maps and typed arrays through which nothing can be changed, at any depth. It costs nothing. */
export type ReadOnly<Value> = Value extends NumberArray
  ? Readonly<Omit<Value, Writing>>
  : Value extends ReadonlyMap<infer Key, infer Item>
    ? ReadonlyMap<Key, ReadOnly<Item>>
    : Value extends (...args: never[]) => unknown
      ? Value
      : { readonly [Key in keyof Value]: ReadOnly<Value[Key]> };
