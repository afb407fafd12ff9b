import type { VNode } from "preact";
import { count } from "../../../../libs/core/text/index.ts";
import type { OrderResults } from "../../api/shapes.ts";
import { ask, token } from "../client/requests.ts";
import { whyNoOrders, session, trouble } from "../client/site.ts";
import { Icon, IconButton } from "./icon.tsx";
import { notify } from "./notices.tsx";
import { route } from "./route.ts";
import { switchTheme } from "./theme.ts";
import { switchWall, wall } from "./wall.ts";

const PAGES = [
  ["latest", "#", "Latest"],
  ["missions", "#missions", "Missions"],
  ["new", "#new", "New mission"],
] as const;

const STOP_TIMEOUT_MS = 8000;

async function stopAll(): Promise<void> {
  try {
    const { given, failed } = await ask<OrderResults>(
      "orders",
      { type: "stop-all" },
      AbortSignal.timeout(STOP_TIMEOUT_MS),
    );
    if (failed.length > 0) throw new Error(failed.map(({ mission, why }) => `Mission ${mission}: ${why}`).join(" "));
    notify(
      given.length === 0
        ? "No mission is live."
        : `Paused ${count(given.length, "mission")}. Resume each one when it is safe.`,
    );
  } catch (error) {
    notify(`The stop is not confirmed, and robots may still be moving. ${(error as Error).message}`, true);
  }
}

function connection(): readonly [kind: string, text: string] {
  const status = trouble.value?.status;
  if (status === 401) return ["idle", "Signed out"];
  if (status === 0 || status === 403) return ["bad", "Disconnected"];
  if (session.value === undefined) return ["idle", "Connecting"];
  const { broker, role } = session.value;
  if (broker === "offline") return ["bad", "Broker offline"];
  return broker === "none" ? ["idle", "Records only"] : ["good", role === "viewer" ? "Watching" : "Connected"];
}

export function TopBar(): VNode {
  const [kind, text] = connection();
  return (
    <header class="top-bar">
      <a class="brand" href="#" aria-label="hilbert-fleet">
        <img src="icon.svg" alt="" />
        <span>hilbert-fleet</span>
      </a>
      <nav>
        {PAGES.map(([page, link, title]) => (
          <a key={page} href={link} aria-current={route.value.page === page ? "page" : undefined}>
            {title}
          </a>
        ))}
      </nav>
      <span class={`connection ${kind}`} role="status">
        {text}
      </span>
      {token.value !== "" && trouble.value?.status !== 401 && (
        <button class="plain" onClick={() => (token.value = "")}>
          Sign out
        </button>
      )}
      <IconButton
        icon="wall"
        label={wall.value ? "Show tools and timeline" : "Wall view: hide tools and timeline"}
        onClick={switchWall}
      />
      <IconButton icon="theme" label="Switch between light and dark" onClick={switchTheme} />
      <button
        class="danger stop-all"
        disabled={whyNoOrders.value !== undefined}
        title={whyNoOrders.value ?? "Pause every live mission. This does not replace a robot's emergency stop"}
        onClick={stopAll}
      >
        <Icon name="stop" />
        Stop all
      </button>
    </header>
  );
}
