import { effect, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type Area, formatCell, type Size } from "../../../../libs/core/grid/index.ts";
import { IconButton } from "../frame/icon.tsx";
import { type Box, Camera } from "./camera.ts";
import { Controls, type Tool } from "./controls.ts";
import { drawCross, pointerText, scaleBarOf } from "./metres.ts";
import { palette } from "./palette.ts";
import { outline, type Sheet } from "./sheet.ts";

interface MapProps {
  /** It must not change: give the view another key instead. */
  readonly area: Size;
  /** The same area, if it is a floor. The view then speaks of metres. */
  readonly floor?: Area | undefined;
  /** The part to which the view is fitted, if that is not all. It is asked for each frame. */
  readonly focus?: () => Box | undefined;
  readonly tool: Tool;
  /** Reads the signals whose change calls for a new frame. New props always do. */
  readonly watch?: () => unknown;
  /** True asks for another frame. */
  readonly draw: (sheet: Sheet) => boolean | void;
}

const ScaleBar = ({ metres, pixels }: { metres: number; pixels: number }): VNode => (
  <span class="scale" role="img" aria-label={`Scale bar of ${metres} m`}>
    <i style={{ width: `${pixels}px` }} />
    {metres} m
  </span>
);

/** A canvas with an area on it, which pans and zooms, and draws only when something has changed. */
export function MapView(props: MapProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const latest = useRef(props);
  const handle = useRef<{ camera: Camera; controls: Controls; redraw(): void } | undefined>(undefined);
  const pointed = useSignal("");
  const scale = useSignal(0);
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
      const { floor, focus } = latest.current;
      const { cursor, anchor, tool } = controls;
      camera.focus = focus?.();
      // The map must not slide away under a pointer that is drawing.
      if (camera.isFitted && (cursor === undefined || tool?.kind === "tap")) camera.fit();
      const sheet = { pen: element.getContext("2d")!, camera, colours: palette.peek() };
      sheet.pen.reset();
      sheet.pen.scale(element.width / camera.view.width, element.height / camera.view.height);
      sheet.pen.lineCap = sheet.pen.lineJoin = "round";
      if (latest.current.draw(sheet)) redraw();
      if (cursor && anchor && tool?.kind === "box") outline(sheet, anchor, cursor, sheet.colours.alarm, [6, 5]);
      else if (cursor && floor) drawCross(sheet, cursor, sheet.colours.curve);
      else if (cursor) outline(sheet, cursor, cursor, sheet.colours.curve);
      pointed.value = !cursor ? "" : floor ? pointerText(floor, cursor, anchor) : formatCell(cursor);
      scale.value = camera.scale;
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
    const unwatch = effect(() => (latest.current.watch?.(), palette.value, redraw()));
    return () => (unwatch(), sizes.disconnect(), cancelAnimationFrame(frame));
  }, []);
  useLayoutEffect(() => {
    handle.current!.controls.tool = props.tool;
    handle.current!.redraw();
  });

  const move = (act: (camera: Camera) => void) => () => (act(handle.current!.camera), handle.current!.redraw());
  return (
    <div class="map">
      <canvas
        ref={canvas}
        class={props.tool.kind}
        tabIndex={0}
        role="application"
        aria-label="Map. Arrow keys pick a place, Enter uses the tool, plus and minus zoom, and 0 fits"
      />
      <div class="readings">
        {props.floor && scale.value > 0 && <ScaleBar {...scaleBarOf(props.floor, scale.value)} />}
        <span class="pointed" aria-live="polite">
          {pointed}
        </span>
      </div>
      <div class="zoom">
        <IconButton icon="plus" label="Zoom in" onClick={move((camera) => camera.zoom(1.5))} />
        <IconButton icon="minus" label="Zoom out" onClick={move((camera) => camera.zoom(1 / 1.5))} />
        <IconButton icon="fit" label="Fit the area" onClick={move((camera) => camera.fit())} />
      </div>
    </div>
  );
}
