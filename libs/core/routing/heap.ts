/** Cells by rising key. It grows when it must and is never cleared, so that a short search costs little. */
export class Heap {
  size = 0;
  private keys = new Float64Array(256);
  private cells = new Int32Array(256);

  push(key: number, cell: number): void {
    if (this.size === this.keys.length) this.grow();
    const { keys, cells } = this;
    let at = this.size++;
    for (let above = (at - 1) >> 1; at > 0 && keys[above]! > key; at = above, above = (at - 1) >> 1) {
      keys[at] = keys[above]!;
      cells[at] = cells[above]!;
    }
    keys[at] = key;
    cells[at] = cell;
  }

  pop(): number {
    const { keys, cells } = this;
    const first = cells[0]!;
    const size = --this.size;
    const key = keys[size]!;
    let at = 0;
    for (let below = 1; below < size; at = below, below = 2 * at + 1) {
      // A sum is faster than a branch that cannot be predicted. Just past the end lies `key` itself, which is harmless.
      below += Number(keys[below + 1]! < keys[below]!);
      if (keys[below]! >= key) break;
      keys[at] = keys[below]!;
      cells[at] = cells[below]!;
    }
    keys[at] = key;
    cells[at] = cells[size]!;
    return first;
  }

  private grow(): void {
    const { keys, cells } = this;
    this.keys = new Float64Array(2 * keys.length);
    this.cells = new Int32Array(2 * cells.length);
    this.keys.set(keys);
    this.cells.set(cells);
  }
}
