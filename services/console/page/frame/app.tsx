import type { VNode } from "preact";
import { useErrorBoundary, useRef } from "preact/hooks";
import type { Mission } from "../../api/shapes.ts";
import { whyNoOrders, missions, session, trouble } from "../client/site.ts";
import { MissionPage } from "../mission/mission-page.tsx";
import { StartPage } from "../start/start-page.tsx";
import { Confirmation } from "./confirm.tsx";
import { MissionList } from "./mission-list.tsx";
import { Notices } from "./notices.tsx";
import { Blank } from "./parts.tsx";
import { route } from "./route.ts";
import { SignIn } from "./sign-in.tsx";
import { TopBar } from "./top-bar.tsx";

export const App = (): VNode => (
  <>
    <TopBar />
    <Page />
    <Notices />
    <Confirmation />
  </>
);

function Page(): VNode {
  const shown = useRef<string | undefined>(undefined);
  const [crash] = useErrorBoundary() as [Error | undefined, unknown];
  const [at, listed, failure] = [route.value, missions.value, trouble.value];
  if (crash !== undefined) return <Broken title="The page has failed" text={`${crash.message}. Reload it to go on.`} />;
  if (failure?.status === 401) return <SignIn />;
  if (listed === undefined && failure !== undefined)
    return (
      <Broken title={failure.status === 503 ? "The record cannot be read" : "No connection"} text={failure.message} />
    );
  if (listed === undefined) return <main />;
  if (at.page === "new") return <StartPage />;
  if (at.page === "mission") return <MissionPage key={at.id} id={at.id} />;
  if (listed.length === 0) return <NoMissions />;
  if (at.page === "missions") return <MissionList missions={listed} />;
  shown.current = latestOf(listed, shown.current);
  return <MissionPage key={shown.current} id={shown.current} />;
}

/** A mission that is going on keeps the page, so that no button changes its meaning under an operator's hand. */
function latestOf(listed: readonly Mission[], shown: string | undefined): string {
  return listed.some(({ id, status }) => id === shown && status === "unfinished") ? shown! : listed[0]!.id;
}

const Broken = ({ title, text }: { title: string; text: string }): VNode => (
  <Blank title={title} failed>
    <p>{text}</p>
  </Blank>
);

const NoMissions = (): VNode => (
  <Blank title="No missions yet">
    <p>A mission appears here as soon as it starts, and stays to be replayed.</p>
    {whyNoOrders.value === undefined && session.value?.startsMissions && (
      <a class="button primary" href="#new">
        Start a mission
      </a>
    )}
    <p class="quiet">
      From a terminal:{" "}
      <code>{session.value?.broker === "none" ? "hfleet simulate 16x16 --data DIR" : "hfleet start 16x16"}</code>
    </p>
  </Blank>
);
