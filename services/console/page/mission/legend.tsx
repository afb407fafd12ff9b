import type { VNode } from "preact";
import { cssOf, palette, shadesOf, wreckOf } from "../map/palette.ts";
import { sceneOf } from "./open-mission.ts";
import type { Player } from "./player.ts";

export function Legend({ heat, player }: { heat: boolean; player: Player }): VNode {
  const prior = sceneOf(player).state.priorFree !== undefined;
  const colours = palette.value;
  const [first, second] = colours.robots.map((tint) => shadesOf(colours, tint));
  const both = (shade: "unseen" | "sensed" | "covered"): string =>
    `linear-gradient(90deg, ${cssOf(first![shade])} 50%, ${cssOf(second![shade])} 50%)`;
  const ground = heat
    ? colours.heat.map((colour, index) => [["1 visit", "2", "3", "4 or more"][index]!, colour])
    : [
        ["Unseen", `radial-gradient(circle, ${colours.curve} 1.5px, transparent 0), ${both("unseen")}`],
        ["Sensed", both("sensed")],
        ["Covered", both("covered")],
        ["Barred by a robot", cssOf(wreckOf(colours))],
      ];
  const keys = [
    ...ground,
    ["Hole", colours.hole],
    ...(prior ? [["Blocked on the prior map", colours.prior]] : []),
    ["Keep-out", `repeating-linear-gradient(135deg, ${colours.alarm} 0 1.5px, transparent 0 4px)`],
    ["Route", `repeating-linear-gradient(90deg, ${colours.ink} 0 3px, transparent 0 6px) center / 100% 2px no-repeat`],
  ];
  return (
    <ul class="legend" aria-label="Legend">
      {keys.map(([text, background]) => (
        <li key={text}>
          <i style={{ background }} />
          {text}
        </li>
      ))}
    </ul>
  );
}
