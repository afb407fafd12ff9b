import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { LIMITS } from "../../../../libs/core/limits/index.ts";
import { EXAMPLES } from "../../../../libs/core/sample-maps/index.ts";
import { UNSCALED_CELL_METRES } from "../../../../libs/mission/settings/index.ts";
import { Icon } from "../frame/icon.tsx";
import { Card, Choices } from "../frame/parts.tsx";
import { shortNumber } from "../map/metres.ts";
import { type DraftMap, FURNISHED } from "./draft-map.ts";
import { NumberField, Tick } from "./fields.tsx";

const KINDS = [
  ["grid", "Grid of cells"],
  ["floor", "Floor, with bodies"],
] as const;

const SUMMARIES = new Map([
  ...EXAMPLES.map(({ name, summary }) => [name, summary] as const),
  [FURNISHED, "Rooms off a corridor, with desks, chairs, and a closet behind a gap of 0.3 m"],
]);

const choicesOf = (names: readonly string[]): (readonly [string, string])[] =>
  [...names, "blank"].map((name) => [name, name[0]!.toUpperCase() + name.slice(1)]);

export function MapChoice({ map }: { map: DraftMap }): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const [source, isFloor] = [map.source.value, map.isFloor.value];
  const upload = (): void => {
    void map.useFiles([...picker.current!.files!]);
    picker.current!.value = "";
  };
  return (
    <Card title="Map">
      <Choices
        label="Kind of mission"
        choices={KINDS}
        isOn={(kind) => (kind === "floor") === isFloor}
        onPick={(kind) => map.useKind(kind === "floor")}
      />
      <Choices
        label="Map"
        choices={choicesOf(isFloor ? [FURNISHED] : EXAMPLES.map(({ name }) => name))}
        isOn={(name) => name === source}
        onPick={(name) => map.pick(name)}
      />
      {SUMMARIES.has(source) && <p class="quiet">{SUMMARIES.get(source)}.</p>}
      <button type="button" class="upload" disabled={map.isReading.value} onClick={() => picker.current!.click()}>
        <Icon name="upload" />
        <span>
          <b>{map.isReading.value ? "Reading the map…" : "Upload a map"}</b>
          <span class="quiet">A ROS YAML file with its image, a MovingAI .map, an image, a drawing or a CSV</span>
        </span>
      </button>
      <input ref={picker} type="file" multiple hidden onChange={upload} />
      {map.refusal.value && (
        <p class="wrong" role="alert">
          {map.refusal.value}
        </p>
      )}
      {map.notes.value.map((note) => (
        <p key={note} class="quiet">
          {note}
        </p>
      ))}
      <MapFields map={map} />
    </Card>
  );
}

function MapFields({ map }: { map: DraftMap }): VNode {
  const [{ width, height, cellMetres }, isFloor, reading] = [map.area.value, map.isFloor.value, map.reading.value];
  // The files are not a signal, and change while this one does.
  const files = (map.isReading.value, map.files);
  const isRos = files?.some(({ name }) => /\.ya?ml$/i.test(name));
  const unit = isFloor ? cellMetres : 1;
  const side = (name: string, cells: number, onCells: (cells: number) => void): VNode => (
    <NumberField
      label={isFloor ? `${name} (m)` : name}
      value={isFloor ? shortNumber(cells * unit) : cells}
      min={1}
      max={LIMITS.sideCells * unit}
      {...(isFloor && { step: "any" })}
      onValue={(value) => onCells(Math.round(value / unit))}
    />
  );
  return (
    <>
      <div class="fields">
        {map.source.value === "blank" && side("Width", width, (cells) => map.useBlank(cells, height))}
        {map.source.value === "blank" && side("Height", height, (cells) => map.useBlank(width, cells))}
        {(!isFloor || isRos === false) && (
          <NumberField
            label="Cell size (m)"
            value={isFloor ? (reading.cellMetres ?? UNSCALED_CELL_METRES) : Number(cellMetres.toPrecision(6))}
            min={0.001}
            max={1000}
            step="any"
            onValue={(metres) => map.useCellSize(metres)}
          />
        )}
      </div>
      {isRos && (
        <Tick
          label="Ignore specks"
          isOn={reading.ignoreSpecks ?? false}
          onValue={(ignoreSpecks) => map.readAgain({ ignoreSpecks })}
        />
      )}
    </>
  );
}
