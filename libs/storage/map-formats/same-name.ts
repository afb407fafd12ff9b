const folded = (name: string): string => name.normalize("NFC").toLowerCase();

/** Windows and macOS ignore letter case in file names, and macOS stores an accent apart from its letter. */
export function findSameName(wanted: string, names: readonly string[]): string | undefined {
  if (names.includes(wanted)) return wanted;
  const alike = names.filter((name) => folded(name) === folded(wanted));
  return alike.length === 1 ? alike[0] : undefined;
}
