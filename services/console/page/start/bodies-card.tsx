import type { VNode } from "preact";
import { type NumberSetting, SETTINGS } from "../../../../libs/mission/settings/index.ts";
import { Card } from "../frame/parts.tsx";
import type { Bodies, Draft } from "./draft.ts";
import { NumberField } from "./fields.tsx";

const ROWS: readonly (readonly (readonly [keyof Bodies, label: string])[])[] = [
  [
    ["radiusMetres", "Radius (m)"],
    ["toolMetres", "Tool width (m)"],
    ["marginMetres", "Margin (m)"],
  ],
  [
    ["senseMetres", "Laser range (m)"],
    ["topSpeed", "Top speed (m/s)"],
    ["turnRate", "Turn rate (rad/s)"],
  ],
];

const LEAST_METRES = 0.001;

/** The sizes and speeds of a floor mission's robots. */
export function BodiesCard({ draft }: { draft: Draft }): VNode {
  const bodies = draft.bodies.value;
  const field = ([name, label]: (typeof ROWS)[number][number]): VNode => {
    const { min = LEAST_METRES, max }: NumberSetting & { max: number } = SETTINGS[name];
    // The tool is as wide as the body until it is given.
    const value = bodies[name] ?? 2 * bodies.radiusMetres;
    const onValue = (given: number): unknown => (draft.bodies.value = { ...draft.bodies.value, [name]: given });
    return <NumberField key={name} {...{ label, value, min, max, onValue }} step="any" />;
  };
  return (
    <Card title="Each robot">
      {ROWS.map((row, index) => (
        <div key={index} class="fields">
          {row.map(field)}
        </div>
      ))}
    </Card>
  );
}
