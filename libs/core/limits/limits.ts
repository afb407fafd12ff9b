const MIB = 1024 * 1024;

/** The largest input that is accepted. Larger input is refused before memory is taken for it. */
export const LIMITS = {
  sideCells: 16_384,
  areaCells: 4096 * 4096 * 2,
  robots: 4096,
  nameLength: 64,
  imagePixels: 100_000_000,
  fileBytes: 256 * MIB,
  yamlBytes: 4 * MIB,
  yamlDepth: 32,
  /** Counted with every alias written out, so that a few lines cannot stand for millions. */
  yamlValues: 200_000,
  yamlLines: 200_000,
} as const;
