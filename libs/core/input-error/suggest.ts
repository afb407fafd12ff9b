/** Insertions, deletions, changes and swaps of neighbours each count as one edit. */
function editsBetween(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const above = rows[i - 1]!;
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, changed, swapped ? rows[i - 2]![j - 2]! + 1 : Infinity));
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

const bare = (word: string): string => word.toLowerCase().replace(/[-_\s]/g, "");

/** The choice that `word` most likely stands for: an edit or two away, or else cut short or written out in full. */
export function suggest(word: string, choices: Iterable<string>): string | undefined {
  const typed = bare(word);
  const allowed = typed.length <= 1 ? 0 : typed.length <= 5 ? 1 : 2;
  let best: string | undefined;
  let fewest = Infinity;
  for (const choice of choices) {
    const meant = bare(choice);
    const near = Math.abs(typed.length - meant.length) <= allowed ? editsBetween(typed, meant) : Infinity;
    const sharesStart =
      Math.min(typed.length, meant.length) >= 3 && (meant.startsWith(typed) || typed.startsWith(meant));
    const edits = near <= allowed ? near : sharesStart ? allowed + 1 : Infinity;
    if (edits < fewest) [best, fewest] = [choice, edits];
  }
  return best;
}
