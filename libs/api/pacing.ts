import { setImmediate } from "node:timers/promises";

const ITEMS_PER_TURN = 1000;

/** Gives the caller's event loop a turn now and then. */
export async function forEachPaced<Item>(items: Iterable<Item>, take: (item: Item) => void): Promise<void> {
  let taken = 0;
  for (const item of items) {
    take(item);
    if (++taken % ITEMS_PER_TURN === 0) await setImmediate();
  }
}
