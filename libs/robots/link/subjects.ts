const utf8 = new TextEncoder();

const escaped = (text: string): string =>
  Array.from(utf8.encode(text), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");

/** A name as one token of a subject. Letters, digits, `_` and `-` stay; every other byte of its UTF-8 becomes `%XX`. */
export const tokenOf = (name: string): string => name.replace(/[^\w-]+/g, escaped);

export const commandSubject = (robot: string): string => `hfleet.robot.${tokenOf(robot)}.command`;

export const reportSubject = (robot: string): string => `hfleet.robot.${tokenOf(robot)}.report`;

/** Between services only: dispatch publishes a heartbeat here while it sends a mission's commands. */
export const beatSubject = (mission: string): string => `hfleet.beat.${tokenOf(mission)}`;

export const BEAT_MS = 250;
