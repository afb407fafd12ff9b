import type { MissionState } from "../../mission/state/index.ts";
import { escapeMarkup } from "./markup.ts";
import { colourOf, INK, ROBOT_COLOURS } from "./palette.ts";

const ROW_PIXELS = 22;
/** A generous mean width of a letter: the font is the viewer's. */
const LETTER_PIXELS = 7.2;

export type KeyItem = readonly [mark: string, label: string];

interface Key {
  readonly markup: string;
  readonly heightPixels: number;
}

export const square = (fill: string, more = ""): string =>
  `<rect width="14" height="14" fill="${fill}" stroke="${INK.rule}"${more}/>`;

/** The key below the picture of a grid. */
export function legendOf(state: MissionState, widthPixels: number): Key {
  const { robots, keepOuts } = state;
  const items: KeyItem[] =
    robots.length <= ROBOT_COLOURS.length
      ? robots.map(({ index, name }) => [square(colourOf(index)), name])
      : [[square(colourOf(0)), `covered (${robots.length} robots share ${ROBOT_COLOURS.length} colours)`]];
  items.push([square(INK.hole), "hole"], [square(INK.free), "free, not covered"], [square(INK.unseen), "not seen"]);
  if (keepOuts.size > 0) items.push([square(INK.keepOut, ' fill-opacity=".35"'), "keep-out zone"]);
  return keyOf([...items, ...robotMarks(state)], widthPixels);
}

export function robotMarks({ robots }: MissionState): KeyItem[] {
  const items: KeyItem[] = [
    [`<circle cx="7" cy="7" r="5" fill="#fff" stroke="${INK.text}" stroke-width="2"/>`, "start"],
    [`<circle cx="7" cy="7" r="6" fill="${INK.text}"/>`, "last place"],
  ];
  if (robots.some(({ status }) => status === "lost" || status === "withdrawn"))
    items.push([`<path d="M2 2l10 10M12 2L2 12" stroke="${INK.alarm}" stroke-width="3"/>`, "lost or withdrawn"]);
  return items;
}

/** The items in rows, wrapped to the width. */
export function keyOf(items: readonly KeyItem[], widthPixels: number): Key {
  let [x, y] = [0, 0];
  const placed = items.map(([mark, label]) => {
    const width = 34 + Math.ceil(label.length * LETTER_PIXELS);
    if (x > 0 && x + width > widthPixels) [x, y] = [0, y + ROW_PIXELS];
    x += width;
    return `<g transform="translate(${x - width} ${y})">${mark}<text x="20" y="12">${escapeMarkup(label)}</text></g>`;
  });
  return { markup: placed.join("\n"), heightPixels: y + ROW_PIXELS };
}
