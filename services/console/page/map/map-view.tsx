import { effect, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { formatCell, type Size } from "../../../../libs/core/grid/index.ts";
import { IconButton } from "../frame/icon.tsx";
import { Camera } from "./camera.ts";
import { Controls, type Tool } from "./controls.ts";
import { palette } from "./palette.ts";
import { outline, type Sheet } from "./sheet.ts";

interface MapProps {
  /** It must not change: give the view another key instead. */
  readonly area: Size;
  readonly tool: Tool;
  /** Reads the signals whose change calls for a new frame. */
  readonly watch: () => unknown;
  /** True asks for another frame. */
  readonly draw: (sheet: Sheet) => boolean | void;
}

/** A canvas with an area on it, which pans and zooms, and draws only when something has changed. */
export function MapView(props: MapProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const latest = useRef(props);
  const handle = useRef<{ camera: Camera; controls: Controls; redraw(): void } | undefined>(undefined);
  const pointed = useSignal("");
  latest.current = props;

  useLayoutEffect(() => {
    const element = canvas.current!;
    const camera = Object.assign(new Camera(), { area: props.area });
    let frame = 0;
    const redraw = (): void => void (frame ||= requestAnimationFrame(paint));
    const controls = new Controls(element, camera, redraw);
    function paint(): void {
      cancelAnimationFrame(frame);
      frame = 0;
      const sheet = { pen: element.getContext("2d")!, camera, colours: palette.peek() };
      sheet.pen.reset();
      sheet.pen.scale(element.width / camera.view.width, element.height / camera.view.height);
      sheet.pen.lineCap = sheet.pen.lineJoin = "round";
      if (latest.current.draw(sheet)) redraw();
      const { cursor, anchor, tool } = controls;
      if (cursor && anchor && tool?.kind === "box") outline(sheet, anchor, cursor, sheet.colours.alarm, [6, 5]);
      else if (cursor) outline(sheet, cursor, cursor, sheet.colours.curve);
      pointed.value = cursor ? formatCell(cursor) : "";
    }
    const sizes = new ResizeObserver(() => {
      camera.view = { width: element.clientWidth || 1, height: element.clientHeight || 1 };
      element.width = Math.round(camera.view.width * devicePixelRatio);
      element.height = Math.round(camera.view.height * devicePixelRatio);
      if (camera.isFitted) camera.fit();
      paint();
    });
    sizes.observe(element);
    handle.current = { camera, controls, redraw };
    const unwatch = effect(() => (latest.current.watch(), palette.value, redraw()));
    return () => (unwatch(), sizes.disconnect(), cancelAnimationFrame(frame));
  }, []);
  useLayoutEffect(() => void (handle.current!.controls.tool = props.tool));

  const move = (act: (camera: Camera) => void) => () => (act(handle.current!.camera), handle.current!.redraw());
  return (
    <div class="map">
      <canvas
        ref={canvas}
        class={props.tool.kind}
        tabIndex={0}
        role="application"
        aria-label="Map. Arrow keys pick a cell, Enter uses the tool, plus and minus zoom, and 0 fits"
      />
      <span class="pointed" aria-live="polite">
        {pointed}
      </span>
      <div class="zoom">
        <IconButton icon="plus" label="Zoom in" onClick={move((camera) => camera.zoom(1.5))} />
        <IconButton icon="minus" label="Zoom out" onClick={move((camera) => camera.zoom(1 / 1.5))} />
        <IconButton icon="fit" label="Fit the area" onClick={move((camera) => camera.fit())} />
      </div>
    </div>
  );
}
