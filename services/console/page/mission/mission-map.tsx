import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Cell } from "../../../../libs/core/grid/index.ts";
import { zoneNamer } from "../../../../libs/mission/opening/index.ts";
import { Choices } from "../frame/parts.tsx";
import type { Tool } from "../map/controls.ts";
import { MapView } from "../map/map-view.tsx";
import { Legend } from "./legend.tsx";
import { type Layer, MapPainter } from "./map-painter.ts";
import type { MissionProps } from "./open-mission.ts";

const TOOLS = [
  ["inspect", "Inspect", "pointer"],
  ["zone", "Keep-out zone", "zone"],
  ["obstacle", "Drop obstacle", "block"],
] as const;

type ToolName = (typeof TOOLS)[number][0];

const HINTS: Record<ToolName, string> = {
  inspect: "Click a robot or a cell to ask why",
  zone: "Drag from corner to corner",
  obstacle: "Click to block, and again to clear",
};

const LAYERS = [
  ["trails", "Trails"],
  ["routes", "Routes"],
  ["curve", "Curve"],
  ["heat", "Visits"],
] as const;

export function MissionMap({ mission, player }: MissionProps): VNode {
  const { area } = player.scene.state;
  const painter = useMemo(() => new MapPainter(area), []);
  const layers = useSignal<ReadonlySet<Layer>>(new Set(["trails", "routes"]));
  const dropped = useSignal<readonly Cell[]>([]);
  const picked = useSignal<ToolName>("inspect");
  const isLive = player.mode.value === "live";
  const offered = TOOLS.slice(0, isLive && mission.canSteer.value ? (mission.canChangeWorld.value ? 3 : 2) : 1);
  const tool = offered.some(([name]) => name === picked.value) ? picked.value : "inspect";

  const inspect = (cell: Cell): void => {
    const index = painter.places.findIndex(({ x, y }) => Math.hypot(x - cell[0], y - cell[1]) < 0.6);
    const robot = player.scene.state.robots[index]?.name;
    const current = mission.selected.value;
    // A second click goes through the robot, to the cell under it.
    const isAgain = current !== undefined && "robot" in current && current.robot === robot;
    mission.selected.value = robot === undefined || isAgain ? { cell } : { robot };
  };
  const keepOut = (to: Cell, from: Cell): void => {
    const zone = zoneNamer(player.playback.head.state.keepOuts)();
    picked.value = "inspect";
    void mission.order({ type: "keep-out", zone, from, to });
  };
  const drop = async (cell: Cell): Promise<void> => {
    const others = (): Cell[] => dropped.value.filter(([x, y]) => x !== cell[0] || y !== cell[1]);
    const type = others().length < dropped.value.length ? "clear" : "block";
    if (await mission.changeWorld({ type, cell })) dropped.value = type === "block" ? [...others(), cell] : others();
  };
  const tools: Record<ToolName, Tool> = {
    inspect: { kind: "tap", act: inspect },
    zone: { kind: "box", act: keepOut },
    obstacle: { kind: "tap", act: drop },
  };
  const toggle = (layer: Layer): void => {
    const next = new Set(layers.value);
    if (!next.delete(layer)) next.add(layer);
    layers.value = next;
  };

  return (
    <section class="card stage" aria-label="Map">
      <div class="toolbar">
        {offered.length > 1 && (
          <Choices
            label="Tool"
            choices={offered}
            isOn={(name) => name === tool}
            onPick={(name) => (picked.value = name)}
          />
        )}
        <span class="hint">{HINTS[tool]}</span>
        <Choices label="Layers" choices={LAYERS} isOn={(layer) => layers.value.has(layer)} onPick={toggle} />
      </div>
      <MapView
        area={area}
        tool={tools[tool]}
        watch={() => [player.frame.value, layers.value, mission.selected.value, dropped.value]}
        draw={(sheet) =>
          painter.draw(sheet, player, {
            layers: layers.peek(),
            selected: mission.selected.peek(),
            dropped: player.mode.peek() === "live" ? dropped.peek() : [],
          })
        }
      />
      <Legend heat={layers.value.has("heat")} player={player} />
    </section>
  );
}
