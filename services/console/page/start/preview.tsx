import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { equalRuns } from "../../../../libs/core/curve/index.ts";
import type { Area, Cell, Grid } from "../../../../libs/core/grid/index.ts";
import { count } from "../../../../libs/core/text/index.ts";
import { formatM2, squareMetresOf } from "../../../../libs/mission/status/index.ts";
import { emptyBounds, include } from "../../../../libs/review/playback/index.ts";
import { Choices } from "../frame/parts.tsx";
import { boxMeant } from "../map/box-tool.ts";
import type { Box } from "../map/camera.ts";
import type { Tool } from "../map/controls.ts";
import { curveToDraw, drawCurve } from "../map/curve.ts";
import { focusOn } from "../map/focus.ts";
import { MapView } from "../map/map-view.tsx";
import { drawMarker, isSwarm, nameMarker } from "../map/marker.ts";
import { shortNumber } from "../map/metres.ts";
import { colourOf, type Palette, palette, pixelOf } from "../map/palette.ts";
import { CellImage, type Sheet } from "../map/sheet.ts";
import type { Draft } from "./draft.ts";

const TOOLS = [
  ["draw", "Draw obstacles", "block"],
  ["starts", "Place starts", "pin"],
] as const;

const HINTS = {
  draw: "Click or drag to block cells, and again to free them",
  starts: "Click a cell for each robot. Drag to pan",
};

const FLOOR_HINTS = {
  draw: "Drag a box to block it. One that begins on an obstacle frees",
  starts: "Click a place for each robot. Drag to pan",
};

/** `sectors` is 0 where the coordinator decides who gets which part. */
function paint(image: CellImage, { blocked }: Grid, curve: Int32Array, sectors: number, colours: Palette): void {
  const hole = pixelOf(colours.hole);
  equalRuns(curve.length, sectors || 1).forEach(([start, end], index) => {
    const floor = pixelOf(colours.floor, colourOf(colours, index), sectors > 0 ? 0.2 : 0);
    for (const cell of curve.subarray(start, end)) image.pixels[cell] = blocked[cell] ? hole : floor;
  });
  image.upload();
}

function freeFloorOf(area: Area, { blocked }: Grid): Box | undefined {
  const bounds = emptyBounds();
  for (let cell = 0; cell < blocked.length; cell++) if (blocked[cell] === 0) include(bounds, area, cell);
  return focusOn(area, bounds);
}

export function Preview({ draft }: { draft: Draft }): VNode {
  const { map, bodyRadius } = draft;
  const [grid, area, isFloor, starts, spec] = [
    map.grid.value,
    map.area.value,
    map.isFloor.value,
    map.starts.value,
    draft.spec.value,
  ];
  const { width, height, blocked } = grid;
  const [image, curve] = useMemo(() => [new CellImage(area), curveToDraw(area, 1)] as const, [width, height]);
  const robots =
    typeof spec === "string" ? starts.map((start, index) => ({ name: `r${index + 1}`, start })) : spec.robots;
  const sectors = isFloor || starts.length > 0 ? 0 : robots.length;
  useMemo(() => paint(image, grid, curve.squares, sectors, palette.value), [image, grid, sectors, palette.value]);
  const focus = useMemo(() => (isFloor ? freeFloorOf(area, grid) : undefined), [grid, isFloor]);
  const picked = useSignal<keyof typeof HINTS>("draw");
  const fill = (to: Cell, from: Cell): void =>
    map.fill(boxMeant(area, [from, to], 2 * bodyRadius!), !map.isBlocked(from));
  const tools: Record<keyof typeof HINTS, Tool> = {
    draw: isFloor ? { kind: "box", act: fill } : { kind: "paint", act: (cell, from) => map.paint(cell, from) },
    starts: { kind: "tap", act: (cell) => draft.toggleStart(cell) },
  };

  const draw = (blank: Sheet): void => {
    const sheet = { ...blank, bodyRadius };
    const { colours, camera } = sheet;
    image.draw(sheet);
    if (!isFloor && camera.scale >= 9)
      drawCurve({ ...sheet, colours: { ...colours, curve: `${colours.ink}26` } }, curve);
    robots.forEach(({ name, start: [x, y] }, index) => {
      drawMarker(sheet, { x, y, heading: 0 }, colourOf(colours, index), "working", isSwarm(sheet, robots.length));
      if (robots.length <= 24) nameMarker(sheet, { x, y, heading: 0 }, name);
    });
  };

  const metres = `${shortNumber(width * area.cellMetres)} × ${shortNumber(height * area.cellMetres)} m`;
  const free = blocked.length - blocked.reduce((sum, cell) => sum + cell, 0);
  return (
    <section class="card stage" aria-label="Preview">
      <div class="toolbar">
        <Choices
          label="Tool"
          choices={TOOLS}
          isOn={(name) => name === picked.value}
          onPick={(name) => (picked.value = name)}
        />
        <span class="hint">{(isFloor ? FLOOR_HINTS : HINTS)[picked.value]}</span>
      </div>
      <MapView
        key={`${width}x${height}`}
        area={{ width, height }}
        floor={isFloor ? area : undefined}
        focus={() => focus}
        tool={tools[picked.value]}
        draw={draw}
      />
      <p class="legend">
        {isFloor
          ? `${metres} in pixels of ${shortNumber(area.cellMetres)} m · ${formatM2(squareMetresOf(area, free))} free`
          : `${width}×${height} cells · ${metres} · ${count(free)} free`}
      </p>
    </section>
  );
}
