import type { ComponentChildren, VNode } from "preact";

export const Field = ({ label, children }: { label: string; children: ComponentChildren }): VNode => (
  <label class="field">
    <span>{label}</span>
    {children}
  </label>
);

interface NumberProps {
  readonly label: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly step?: "any";
  readonly disabled?: boolean;
  readonly onValue: (value: number) => unknown;
}

/** Passes on only values that are in range. The browser keeps the form from being sent with any other. */
export const NumberField = ({ label, onValue, ...input }: NumberProps): VNode => (
  <Field label={label}>
    <input
      type="number"
      required
      {...input}
      onChange={({ currentTarget }) => currentTarget.checkValidity() && onValue(currentTarget.valueAsNumber)}
    />
  </Field>
);

export const Tick = (props: { label: string; isOn: boolean; onValue: (isOn: boolean) => unknown }): VNode => (
  <label class="tick">
    <input
      type="checkbox"
      checked={props.isOn}
      onChange={({ currentTarget }) => props.onValue(currentTarget.checked)}
    />
    {props.label}
  </label>
);
