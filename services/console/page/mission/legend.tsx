import type { VNode } from "preact";
import { hasEnded, type MissionState } from "../../../../libs/mission/state/index.ts";
import { cssOf, floorShadesOf, type Palette, palette, shadesOf, wreckOf } from "../map/palette.ts";
import { sceneOf } from "./open-mission.ts";
import type { Player } from "./player.ts";

/** A key that does not apply is false. */
type Key = readonly [text: string, background: string] | false;

/** In the colours of the first two robots. */
function both(colours: Palette, shade: "unseen" | "sensed" | "covered"): string {
  const [first, second] = colours.robots.map((tint) => cssOf(shadesOf(colours, tint)[shade]));
  return `linear-gradient(90deg, ${first} 50%, ${second} 50%)`;
}

const heatKeys = ({ heat }: Palette, first: string): Key[] =>
  heat.map((colour, index) => [[first, "2", "3", "4 or more"][index]!, colour]);

const hatching = ({ alarm }: Palette): string =>
  `repeating-linear-gradient(135deg, ${alarm} 0 1.5px, transparent 0 4px)`;

const line = ({ ink }: Palette, dashPixels: number): string =>
  `repeating-linear-gradient(90deg, ${ink} 0 ${dashPixels}px, transparent 0 6px) center / 100% 2px no-repeat`;

function gridKeys({ priorFree }: MissionState, colours: Palette, heat: boolean): Key[] {
  const ground: Key[] = [
    ["Unseen", `radial-gradient(circle, ${colours.curve} 1.5px, transparent 0), ${both(colours, "unseen")}`],
    ["Sensed", both(colours, "sensed")],
    ["Covered", both(colours, "covered")],
    ["Barred by a robot", cssOf(wreckOf(colours))],
  ];
  return [
    ...(heat ? heatKeys(colours, "1 visit") : ground),
    ["Hole", colours.hole],
    priorFree !== undefined && ["Blocked on the prior map", colours.prior],
    ["Keep-out", hatching(colours)],
    ["Route", line(colours, 3)],
  ];
}

function floorKeys(state: MissionState, colours: Palette, heat: boolean): Key[] {
  const shades = floorShadesOf(colours);
  const [hasPrior, isOver] = [state.priorFree !== undefined, hasEnded(state)];
  return [
    ["Unseen", cssOf(shades.unseen)],
    ["Free", cssOf(shades.free)],
    ...(heat ? heatKeys(colours, "1 pass") : [["Swept", both(colours, "covered")] as const]),
    ["Obstacle", cssOf(shades.obstacle)],
    hasPrior && ["Free on the prior map", cssOf(shades.priorFree)],
    hasPrior && ["Blocked on it", cssOf(shades.priorBlocked)],
    state.keepOuts.size > 0 && ["Keep-out", hatching(colours)],
    isOver && ["Missed", cssOf(shades.missed)],
    !isOver && state.robots.some(({ wreck }) => wreck.length > 0) && ["Barred by a robot", cssOf(shades.wreck)],
    !isOver && ["Granted", line(colours, 6)],
    !isOver && ["Planned", line(colours, 2)],
  ];
}

export function Legend({ heat, player }: { heat: boolean; player: Player }): VNode {
  const { state } = sceneOf(player);
  const keys = (state.floor ? floorKeys : gridKeys)(state, palette.value, heat);
  return (
    <ul class="legend" aria-label="Legend">
      {keys
        .filter((key) => key !== false)
        .map(([text, background]) => (
          <li key={text}>
            <i style={{ background }} />
            {text}
          </li>
        ))}
    </ul>
  );
}
