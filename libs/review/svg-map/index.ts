export { escapeMarkup } from "./markup.ts";
export { colourOf } from "./palette.ts";
export { missionSvg } from "./svg.ts";
export { Tracks } from "./tracks.ts";
