import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { LIMITS } from "../../../../libs/core/limits/index.ts";
import { SETTINGS, STRATEGY_SUMMARIES } from "../../../../libs/mission/settings/index.ts";
import { CONSOLE_LIMITS } from "../../api/limits.ts";
import { ask } from "../client/requests.ts";
import { whyNoOrders, session } from "../client/site.ts";
import { attempt } from "../frame/notices.tsx";
import { Blank, Card, Choices } from "../frame/parts.tsx";
import { missionLink } from "../frame/route.ts";
import { BodiesCard } from "./bodies-card.tsx";
import { Draft } from "./draft.ts";
import { Field, NumberField, Tick } from "./fields.tsx";
import { MapChoice } from "./map-choice.tsx";
import { Preview } from "./preview.tsx";

const SPEEDS = [1, 2, 5, 10, 20, 50];

/** It is kept when the user leaves the page, so that a mission can be changed a little and tried again. */
const draft = new Draft();

export function StartPage(): VNode {
  const isStarting = useSignal(false);
  const why =
    whyNoOrders.value ??
    (session.value?.broker === "offline"
      ? "The broker is out of reach. Your draft is kept until it is back."
      : undefined);
  if (why !== undefined || !session.value?.startsMissions)
    return (
      <Blank title="Missions cannot be started here">
        <p>{why ?? "This console belongs to one run. To start missions in the browser, run hfleet serve."}</p>
      </Blank>
    );
  const start = async (event: Event): Promise<void> => {
    event.preventDefault();
    isStarting.value = true;
    await attempt(ask<{ id: string }>("missions", draft.mission).then(({ id }) => (location.hash = missionLink(id))));
    isStarting.value = false;
  };
  const drop = (event: DragEvent): void => (
    event.preventDefault(),
    void draft.map.useFiles([...event.dataTransfer!.files])
  );
  const spec = draft.spec.value;
  return (
    <main class="start" onDragOver={(event) => event.preventDefault()} onDrop={drop}>
      <header class="title-bar">
        <div>
          <h1>New mission</h1>
          <p class="quiet">
            With simulated robots. The fleet is told the area's size, and must find the obstacles itself.
          </p>
        </div>
      </header>
      <Preview draft={draft} />
      <form onSubmit={start}>
        <MapChoice map={draft.map} />
        <FleetCard />
        {draft.map.isFloor.value && <BodiesCard draft={draft} />}
        <Card title="Mission">
          <Field label="Name">
            <input
              required
              pattern=".*\S.*"
              maxLength={LIMITS.nameLength}
              value={draft.map.name.value}
              onInput={({ currentTarget }) => (draft.map.name.value = currentTarget.value)}
            />
          </Field>
          {typeof spec === "string" && (
            <p class="wrong" role="alert">
              {spec}
            </p>
          )}
          <button
            class="primary large"
            disabled={typeof spec === "string" || isStarting.value || draft.map.isReading.value}
          >
            {isStarting.value ? "Starting…" : "Start mission"}
          </button>
        </Card>
      </form>
    </main>
  );
}

function FleetCard(): VNode {
  const placed = draft.map.starts.value.length;
  const reset = placed > 0 && (
    <button type="button" onClick={() => (draft.map.starts.value = [])}>
      Clear starts
    </button>
  );
  return (
    <Card title="Fleet" extra={reset}>
      <div class="fields">
        <NumberField
          label="Robots"
          value={placed || draft.robots.value}
          min={SETTINGS.robots.min}
          max={CONSOLE_LIMITS.robots}
          disabled={placed > 0}
          onValue={(robots) => (draft.robots.value = robots)}
        />
        <Field label="Speed">
          <select
            value={draft.speed.value}
            onChange={({ currentTarget }) => (draft.speed.value = Number(currentTarget.value) || "max")}
          >
            {SPEEDS.map((speed) => (
              <option key={speed} value={speed}>
                {speed === 1 ? "Real time" : `${speed}×`}
              </option>
            ))}
            <option value="max">No waiting</option>
          </select>
        </Field>
      </div>
      <Choices
        label="Strategy"
        choices={draft.strategies.value.map((name) => [name, name] as const)}
        isOn={(name) => name === draft.strategy.value}
        onPick={(name) => (draft.pickedStrategy.value = name)}
      />
      <p class="quiet">{STRATEGY_SUMMARIES[draft.strategy.value]}</p>
      <Tick
        label="Return to the starts at the end"
        isOn={draft.returnToStart.value}
        onValue={(isOn) => (draft.returnToStart.value = isOn)}
      />
    </Card>
  );
}
