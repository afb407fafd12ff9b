import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { LIMITS } from "../../../../libs/core/limits/index.ts";
import { EXAMPLES } from "../../../../libs/core/sample-maps/index.ts";
import { Icon } from "../frame/icon.tsx";
import { Card, Choices } from "../frame/parts.tsx";
import type { Draft } from "./draft.ts";
import { NumberField } from "./fields.tsx";

const SOURCES = [...EXAMPLES.map(({ name }) => name), "blank"].map(
  (name) => [name, name[0]!.toUpperCase() + name.slice(1)] as const,
);

export function MapChoice({ draft }: { draft: Draft }): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const [source, { width, height }] = [draft.source.value, draft.grid.value];
  const exampleOf = (wanted: string): (typeof EXAMPLES)[number] | undefined =>
    EXAMPLES.find(({ name }) => name === wanted);
  const pick = (name: string): void => (exampleOf(name) ? draft.useExample(exampleOf(name)!) : draft.useBlank(16, 16));
  const upload = (): void => {
    void draft.useFiles([...picker.current!.files!]);
    picker.current!.value = "";
  };
  const side = { min: 1, max: LIMITS.sideCells };
  return (
    <Card title="Map">
      <Choices label="Map" choices={SOURCES} isOn={(name) => name === source} onPick={pick} />
      {exampleOf(source) && <p class="quiet">{exampleOf(source)!.summary}.</p>}
      <button type="button" class="upload" disabled={draft.isReading.value} onClick={() => picker.current!.click()}>
        <Icon name="upload" />
        <span>
          <b>{draft.isReading.value ? "Reading the map…" : "Upload a map"}</b>
          <span class="quiet">A ROS YAML file with its image, a MovingAI .map, an image, a drawing or a CSV</span>
        </span>
      </button>
      <input ref={picker} type="file" multiple hidden onChange={upload} />
      {draft.refusal.value && (
        <p class="wrong" role="alert">
          {draft.refusal.value}
        </p>
      )}
      {draft.notes.value.map((note) => (
        <p key={note} class="quiet">
          {note}
        </p>
      ))}
      <div class="fields">
        {source === "blank" && (
          <NumberField label="Width" value={width} {...side} onValue={(width) => draft.useBlank(width, height)} />
        )}
        {source === "blank" && (
          <NumberField label="Height" value={height} {...side} onValue={(height) => draft.useBlank(width, height)} />
        )}
        <NumberField
          label="Cell size (m)"
          value={Number(draft.cellMetres.value.toPrecision(6))}
          min={0.001}
          max={1000}
          step="any"
          onValue={(metres) => draft.useCellSize(metres)}
        />
      </div>
    </Card>
  );
}
