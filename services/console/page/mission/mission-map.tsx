import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { type Cell, liesBetween } from "../../../../libs/core/grid/index.ts";
import { zoneNamer } from "../../../../libs/mission/opening/index.ts";
import { Choices } from "../frame/parts.tsx";
import { boxMeant, type Corners, isClick } from "../map/box-tool.ts";
import type { Tool } from "../map/controls.ts";
import { MapView } from "../map/map-view.tsx";
import { Legend } from "./legend.tsx";
import { knownFloorOf, type Layer, MapPainter } from "./map-painter.ts";
import type { MissionProps } from "./open-mission.ts";

const TOOLS = [
  ["inspect", "Inspect", "pointer"],
  ["zone", "Keep-out zone", "zone"],
  ["obstacle", "Drop obstacle", "block"],
  ["robot", "Add robot", "pin"],
] as const;

type ToolName = (typeof TOOLS)[number][0];

const HINTS: Record<ToolName, string> = {
  inspect: "Click a robot or a cell to ask why",
  zone: "Drag from corner to corner",
  obstacle: "Click to block, and again to clear",
  robot: "Click the cell where it starts",
};

const LAYERS = [
  ["trails", "Trails"],
  ["routes", "Routes"],
  ["curve", "Curve"],
  ["heat", "Visits"],
] as const;

const FLOOR_HINTS: Record<ToolName, string> = {
  inspect: "Click a robot or a place to ask why",
  zone: HINTS.zone,
  obstacle: "Click or drag a box. Click it to clear",
  robot: "Click the place where it starts",
};

const FLOOR_LAYERS = [
  ["trails", "Trails"],
  ["routes", "Routes"],
  ["sectors", "Sectors"],
  ["curve", "Curve"],
  ["heat", "Passes"],
] as const;

export function MissionMap({ mission, player }: MissionProps): VNode {
  const { area, floor } = player.scene.state;
  const painter = useMemo(() => new MapPainter(area), []);
  const layers = useSignal<ReadonlySet<Layer>>(new Set(["trails", "routes"]));
  const dropped = useSignal<readonly Corners[]>([]);
  const picked = useSignal<ToolName>("inspect");
  const isLive = player.mode.value === "live";
  const offered = TOOLS.slice(
    0,
    isLive && mission.canSteer.value ? (mission.canChangeWorld.value ? TOOLS.length : 2) : 1,
  );
  const tool = offered.some(([name]) => name === picked.value) ? picked.value : "inspect";

  const inspect = (cell: Cell): void => {
    const index = painter.places.findIndex(({ x, y }) => Math.hypot(x - cell[0], y - cell[1]) < (floor?.reach ?? 0.6));
    const robot = player.scene.state.robots[index]?.name;
    const current = mission.selected.value;
    // A second click goes through the robot, to the cell under it.
    const isAgain = current !== undefined && "robot" in current && current.robot === robot;
    mission.selected.value = robot === undefined || isAgain ? { cell } : { robot };
  };
  // On a floor, a click stands for a box as wide as a robot.
  const boxOf = (box: Corners): Corners => (floor ? boxMeant(area, box, 2 * floor.radius) : box);
  const keepOut = (end: Cell, start: Cell): void => {
    const [from, to] = boxOf([start, end]);
    const zone = zoneNamer(player.playback.head.state.keepOuts)();
    picked.value = "inspect";
    void mission.order({ type: "keep-out", zone, from, to });
  };
  const drop = async (end: Cell, start: Cell): Promise<void> => {
    const isDrag = floor !== undefined && !isClick([start, end], 2 * floor.radius);
    const hit = isDrag ? undefined : dropped.value.findLast((box) => liesBetween(start, ...box));
    const box = hit ?? boxOf([start, end]);
    if (await mission.changeWorld({ type: hit ? "clear" : "block", cell: box[0], ...(floor && { to: box[1] }) }))
      dropped.value = hit ? dropped.value.filter((other) => other !== hit) : [...dropped.value, box];
  };
  const add = async (cell: Cell): Promise<void> => {
    if (await mission.changeWorld({ type: "add", cell })) picked.value = "inspect";
  };
  const tools: Record<ToolName, Tool> = {
    inspect: { kind: "tap", act: inspect },
    zone: { kind: "box", act: keepOut },
    obstacle: { kind: floor ? "box" : "tap", act: drop },
    robot: { kind: "tap", act: add },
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
        <span class={`hint ${tool === "inspect" ? "" : "needed"}`}>{(floor ? FLOOR_HINTS : HINTS)[tool]}</span>
        <Choices<Layer>
          label="Layers"
          choices={floor ? FLOOR_LAYERS : LAYERS}
          isOn={(layer) => layers.value.has(layer)}
          onPick={toggle}
        />
      </div>
      <MapView
        area={area}
        floor={floor && area}
        focus={() => knownFloorOf(player.playback)}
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
