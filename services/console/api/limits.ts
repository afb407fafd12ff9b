/** What the console takes. Larger missions are started with `hfleet start`. */
export const CONSOLE_LIMITS = {
  /** Of a map's files together. */
  uploadBytes: 12 * 1024 * 1024,
  /** Base 64 makes an upload a third longer. */
  bodyBytes: 17 * 1024 * 1024,
  areaCells: 1024 * 1024,
  floorPixels: 2048 * 1024,
  /** Of a mission that was started elsewhere. */
  shownCells: 4096 * 4096,
  robots: 1024,
  streams: 100,
} as const;
