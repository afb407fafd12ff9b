import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { areaCurve, equalRuns } from "../../../../libs/core/curve/index.ts";
import { count } from "../../../../libs/core/text/index.ts";
import { Choices } from "../frame/parts.tsx";
import type { Tool } from "../map/controls.ts";
import { drawCurve } from "../map/curve.ts";
import { MapView } from "../map/map-view.tsx";
import { drawMarker, isSwarm, nameMarker } from "../map/marker.ts";
import { colourOf, pixelOf } from "../map/palette.ts";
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

export function Preview({ draft }: { draft: Draft }): VNode {
  const { width, height, blocked } = draft.grid.value;
  const [image, curve] = useMemo(
    () => [new CellImage({ width, height }), areaCurve({ width, height })] as const,
    [width, height],
  );
  const picked = useSignal<keyof typeof HINTS>("draw");
  const tools: Record<keyof typeof HINTS, Tool> = {
    draw: { kind: "paint", act: (cell, from) => draft.paint(cell, from) },
    starts: { kind: "tap", act: (cell) => draft.toggleStart(cell) },
  };

  const draw = (sheet: Sheet): void => {
    const { colours } = sheet;
    const [fleet, starts] = [draft.placedRobots.peek(), draft.starts.peek()];
    const robots = typeof fleet === "string" ? starts.map((start, index) => ({ name: `r${index + 1}`, start })) : fleet;
    const hole = pixelOf(colours.hole);
    // With given starts, the coordinator decides who gets which sector.
    const isShared = starts.length === 0 && robots.length > 0;
    equalRuns(curve.cells.length, isShared ? robots.length : 1).forEach(([start, end], index) => {
      const floor = pixelOf(colours.floor, colourOf(colours, index), isShared ? 0.2 : 0);
      for (const cell of curve.cells.subarray(start, end)) image.pixels[cell] = blocked[cell] ? hole : floor;
    });
    image.upload();
    image.draw(sheet);
    if (sheet.camera.scale >= 9) drawCurve({ ...sheet, colours: { ...colours, curve: `${colours.ink}26` } }, curve);
    robots.forEach(({ name, start: [x, y] }, index) => {
      drawMarker(sheet, { x, y, heading: 0 }, colourOf(colours, index), "working", isSwarm(sheet, robots.length));
      if (robots.length <= 24) nameMarker(sheet, { x, y, heading: 0 }, name);
    });
  };

  const metres = (cells: number): number => Number((cells * draft.cellMetres.value).toPrecision(4));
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
        <span class="hint">{HINTS[picked.value]}</span>
      </div>
      <MapView
        key={`${width}x${height}`}
        area={{ width, height }}
        tool={tools[picked.value]}
        watch={() => [draft.grid.value, draft.placedRobots.value]}
        draw={draw}
      />
      <p class="legend">{`${width}×${height} cells · ${metres(width)} × ${metres(height)} m · ${count(free)} free`}</p>
    </section>
  );
}
