type Reason = "not-installed" | "already-running" | "did-not-start" | "did-not-reload";

/** The local broker is not available. The message says what to do next. */
export class BrokerError extends Error {
  readonly _tag = "BrokerError";
  override readonly name = "BrokerError";
  readonly reason: Reason;

  constructor(reason: Reason, message: string) {
    super(message);
    this.reason = reason;
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
