import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { count } from "../../../../libs/core/text/index.ts";
import type { Mission } from "../../api/shapes.ts";
import { Badge, dateOf } from "./parts.tsx";
import { missionLink } from "./route.ts";

const LISTED = 200;

export function MissionList({ missions }: { missions: readonly Mission[] }): VNode {
  const filter = useSignal("");
  const wanted = filter.value.trim().toLowerCase();
  const found = missions.filter(({ id, name, status }) => `${id} ${name} ${status}`.toLowerCase().includes(wanted));
  return (
    <main class="mission-list">
      <header class="title-bar">
        <h1>Missions</h1>
        <input
          type="search"
          aria-label="Filter"
          placeholder="Filter by name, id or status"
          onInput={({ currentTarget }) => (filter.value = currentTarget.value)}
        />
      </header>
      <div class="card">
        <table>
          <thead>
            <tr>
              <th>Name</th>
              <th>Status</th>
              <th>Started</th>
              <th class="number">Events</th>
              <th>Id</th>
            </tr>
          </thead>
          <tbody>
            {found.slice(0, LISTED).map(({ id, name, status, startedAtMs, events }) => (
              <tr key={id}>
                <td>
                  <a href={missionLink(id)}>{name || id}</a>
                </td>
                <td>
                  <Badge status={status} />
                </td>
                <td>{dateOf(startedAtMs)}</td>
                <td class="number">{count(events)}</td>
                <td class="quiet">{id}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {found.length === 0 && <p class="quiet">No mission matches that.</p>}
        {found.length > LISTED && <p class="quiet">{count(found.length - LISTED)} more: filter to find them.</p>}
      </div>
    </main>
  );
}
