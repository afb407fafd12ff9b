import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface Prompt {
  readonly title: string;
  readonly text: string;
  readonly verb: string;
  readonly act: () => unknown;
}

const question = signal<Prompt | undefined>(undefined);

/** For what cannot be undone. */
export const confirmFirst = (asked: Prompt): void => void (question.value = asked);

addEventListener("hashchange", () => (question.value = undefined));

/** Not modal, so that "Stop all" stays within reach. */
export function Confirmation(): VNode | null {
  const dialog = useRef<HTMLDialogElement>(null);
  const asked = question.value;
  useLayoutEffect(() => dialog.current?.show(), [asked]);
  if (asked === undefined) return null;
  return (
    <dialog
      ref={dialog}
      aria-labelledby="question"
      onKeyDown={({ key }) => key === "Escape" && dialog.current!.close()}
      onClose={() => (question.value = undefined)}
    >
      <h2 id="question">{asked.title}</h2>
      <p>{asked.text}</p>
      <div class="buttons">
        <button onClick={() => dialog.current!.close()}>Cancel</button>
        <button class="danger" onClick={() => (dialog.current!.close(), asked.act())}>
          {asked.verb}
        </button>
      </div>
    </dialog>
  );
}
