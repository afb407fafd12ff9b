import { computed, signal } from "@preact/signals";
import { type Cell, centreOf } from "../../../../libs/core/grid/index.ts";
import type { InputError } from "../../../../libs/core/input-error/index.ts";
import { checkMission, type MissionSpec } from "../../../../libs/mission/opening/index.ts";
import { SETTINGS, type SettingValues } from "../../../../libs/mission/settings/index.ts";
import { cutsCorners, type FloorSettings } from "../../../../libs/mission/state/index.ts";
import { messageOf } from "../../api/labels.ts";
import { rowsOfGrid } from "../../api/rows.ts";
import type { NewMission } from "../../api/shapes.ts";
import { DraftMap } from "./draft-map.ts";

/** Somebody watches a mission that is started here, so the form suggests more than real time. */
const FORM_SPEED = 5;

export type Bodies = Omit<FloorSettings, "toolMetres"> & { readonly toolMetres?: number };

/** A mission that is being set up. */
export class Draft {
  readonly map = new DraftMap();
  readonly robots = signal<number>(SETTINGS.robots.default);
  /** Used on a floor only. */
  readonly bodies = signal<Bodies>({
    radiusMetres: SETTINGS.radiusMetres.example,
    marginMetres: SETTINGS.marginMetres.default,
    senseMetres: SETTINGS.senseMetres.default,
    topSpeed: SETTINGS.topSpeed.default,
    turnRate: SETTINGS.turnRate.default,
  });
  readonly pickedStrategy = signal<string>(SETTINGS.strategy.default);
  readonly strategies = computed(() =>
    SETTINGS.strategy.choices.filter((name) => !this.map.isFloor.value || !cutsCorners(name)),
  );
  readonly strategy = computed(
    () => this.strategies.value.find((name) => name === this.pickedStrategy.value) ?? SETTINGS.strategy.default,
  );
  readonly speed = signal<SettingValues["speed"]>(FORM_SPEED);
  readonly returnToStart = signal<boolean>(SETTINGS.returnToStart.default);
  /** The mission with its robots on their starts, or why there is none. */
  readonly spec = computed<MissionSpec | string>(() => {
    const { area, grid } = this.map;
    try {
      return checkMission({ name: "", area: area.value, grid: grid.value }, { ...this.#fleet, by: "" }).spec;
    } catch (error) {
      return messageOf(error as InputError);
    }
  });

  /** Of a body, in pixels. Nothing on a grid. */
  get bodyRadius(): number | undefined {
    return this.map.isFloor.value ? this.bodies.value.radiusMetres / this.map.cellMetres.value : undefined;
  }

  toggleStart(cell: Cell): void {
    const { starts } = this.map;
    const others = starts.value.filter(([x, y]) => Math.hypot(x - cell[0], y - cell[1]) > (this.bodyRadius ?? 0));
    starts.value = others.length < starts.value.length ? others : [...others, cell];
  }

  get mission(): NewMission {
    const { name, grid, cellMetres, origin } = this.map;
    return {
      name: name.value.trim(),
      map: { rows: rowsOfGrid(grid.value), cellMetres: cellMetres.value, origin: origin.value },
      ...this.#fleet,
      strategy: this.strategy.value,
      speed: this.speed.value,
      returnToStart: this.returnToStart.value,
    };
  }

  get #fleet(): Pick<NewMission, "robots" | "starts" | "startsAt" | keyof Bodies> {
    const { isFloor, area } = this.map;
    const starts = this.map.starts.value;
    const bodies = isFloor.value ? this.bodies.value : {};
    if (starts.length === 0) return { ...bodies, robots: this.robots.value };
    return isFloor.value ? { ...bodies, startsAt: starts.map((cell) => centreOf(area.value, cell)) } : { starts };
  }
}
