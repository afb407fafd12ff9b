import type { Message } from "../../mission/events/index.ts";

interface Queue {
  readonly messages: Message[];
  /** Ticks since one of them last reached the log, and how many to wait before sending again. */
  waitedTicks: number;
  resendAfterTicks: number;
}

export const OUTBOX_TICK_MS = 250;
const FIRST_WAIT_TICKS = 4;
const LONGEST_WAIT_TICKS = 32;

/** What a publisher has sent and not yet seen in the log, by source and in order. */
export class Outbox {
  size = 0;
  readonly #queues = new Map<string, Queue>();

  /** False when a message for that position is waiting already. */
  add(message: Message): boolean {
    let queue = this.#queues.get(message.source);
    if (queue === undefined)
      this.#queues.set(message.source, (queue = { messages: [], waitedTicks: 0, resendAfterTicks: FIRST_WAIT_TICKS }));
    if (message.position <= (queue.messages.at(-1)?.position ?? 0)) return false;
    queue.messages.push(message);
    this.size++;
    return true;
  }

  first(source: string): Message | undefined {
    return this.#queues.get(source)?.messages[0];
  }

  /** Forgets the source's messages up to and including this position. */
  settle(source: string, position: number): void {
    const queue = this.#queues.get(source);
    if (queue === undefined) return;
    while (queue.messages.length > 0 && queue.messages[0]!.position <= position) {
      queue.messages.shift();
      this.size--;
    }
    queue.waitedTicks = 0;
    queue.resendAfterTicks = FIRST_WAIT_TICKS;
  }

  sendAll(send: (message: Message) => void): void {
    for (const queue of this.#queues.values()) {
      queue.waitedTicks = 0;
      queue.messages.forEach(send);
    }
  }

  /** Time is counted in ticks, so that a process which was frozen reads what came meanwhile before it sends again. */
  tick(send: (message: Message) => void): void {
    for (const queue of this.#queues.values()) {
      if (queue.messages.length === 0 || ++queue.waitedTicks < queue.resendAfterTicks) continue;
      queue.waitedTicks = 0;
      queue.resendAfterTicks = Math.min(2 * queue.resendAfterTicks, LONGEST_WAIT_TICKS);
      queue.messages.forEach(send);
    }
  }
}
