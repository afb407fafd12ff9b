interface Item<Value> {
  readonly atMs: number;
  readonly order: number;
  readonly value: Value;
}

const isBefore = <Value>(a: Item<Value>, b: Item<Value>): boolean =>
  a.atMs < b.atMs || (a.atMs === b.atMs && a.order < b.order);

/** What is going to happen, on a virtual clock. Things due at one time come in the order in which they were added. */
export class Agenda<Value> {
  nowMs = 0;
  readonly #heap: Item<Value>[] = [];
  #added = 0;

  add(afterMs: number, value: Value): void {
    const heap = this.#heap;
    const item = { atMs: this.nowMs + afterMs, order: this.#added++, value };
    let place = heap.length;
    for (; place > 0 && isBefore(item, heap[(place - 1) >> 1]!); place = (place - 1) >> 1)
      heap[place] = heap[(place - 1) >> 1]!;
    heap[place] = item;
  }

  /** Moves the clock on to the next thing, and returns that. */
  next(): Value | undefined {
    const heap = this.#heap;
    const first = heap[0];
    const last = heap.pop();
    if (first === undefined || last === undefined) return undefined;
    this.nowMs = first.atMs;
    if (first === last) return first.value;
    let place = 0;
    for (let child = 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && isBefore(heap[child + 1]!, heap[child]!)) child++;
      if (!isBefore(heap[child]!, last)) break;
      heap[place] = heap[child]!;
      place = child;
    }
    heap[place] = last;
    return first.value;
  }
}
