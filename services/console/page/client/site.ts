import { computed, effect, signal } from "@preact/signals";
import type { Mission, Session } from "../../api/shapes.ts";
import { ask, type RequestError, token } from "./requests.ts";

const POLL_MS = 2000;
const TIMEOUT_MS = 6000;

export const session = signal<Session | undefined>(undefined);
export const missions = signal<readonly Mission[] | undefined>(undefined);
/** Why the latest poll of the server failed. */
export const trouble = signal<RequestError | undefined>(undefined);

/** Why this page can give no orders, if it cannot. */
export const whyNoOrders = computed(() => {
  if (session.value?.role === "viewer") return "A viewer can only watch. This needs the operator's token.";
  if (session.value?.broker === "none")
    return "This console has no broker. To start and steer missions, run hfleet serve.";
  return session.value === undefined ? "The console's server has not answered yet." : undefined;
});

async function pollServer(): Promise<void> {
  const [asked, limit] = [token.peek(), AbortSignal.timeout(TIMEOUT_MS)];
  let failure: RequestError | undefined;
  try {
    session.value = await ask<Session>("session", undefined, limit);
    missions.value = await ask<Mission[]>("missions", undefined, limit);
  } catch (error) {
    failure = error as RequestError;
  }
  if (asked === token.peek()) trouble.value = failure;
}

export function watchSite(): void {
  effect(() => void (token.value, pollServer()));
  const again = (): unknown => setTimeout(() => (document.hidden ? again() : pollServer().then(again)), POLL_MS);
  again();
}
