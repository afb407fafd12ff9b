/** An event as the table `events` holds it. */
export interface Row {
  readonly seq: number;
  readonly type: string;
  /** The event's other fields, as JSON text. The hash is over this very text. */
  readonly data: string;
  readonly atMs: number;
  readonly source: string;
  readonly position: number;
  readonly cause: number;
  /** SHA-256 in lower-case hexadecimal. That of a mission's last event is the mission's digest. */
  readonly hash: string;
}
