export interface StreamMessage {
  readonly text: string;
  readonly streamSeq: number;
  /** When the broker took it. */
  readonly atMs: number;
  /** Only on a message that was copied from the record into a rebuilt stream: when it first reached the log. */
  readonly recordedAtMs: number | undefined;
}

export interface StreamListener {
  /** Every message of the stream, once and in order. */
  onMessage(message: StreamMessage): void;
  /** Everything has been read that the stream held when reading began, or began again after a break. */
  onHistoryRead(): void;
  onBreak(): void;
  /** The stream no longer exists, or is `rewound`: it no longer holds all that was read from it. */
  onGone(rewound: boolean): void;
  /** While this is true the broker is not asked for more, though up to 32 MB may be on their way. */
  isFull(): boolean;
}

/** A connection to one stream. */
export interface StreamTransport {
  /** How many messages the broker still had for this reader when it sent the last one. */
  readonly unread: number;
  /** The message may be lost without notice. */
  publish(text: string): void;
  stop(): void;
}

/** Starts reading from the stream's first message. The listener is not called before this returns. */
export type OpenStream = (listener: StreamListener) => StreamTransport;
