import { randomInt } from "node:crypto";

/** The stream that holds a mission's log. Generation 1 is the original, and each rebuild from the record adds 1. */
export interface MissionStream {
  readonly mission: string;
  readonly generation: number;
}

export const LOG_SUBJECTS = "hfleet.log.>";

/** Hosts hear here that the list of missions has changed, sooner than by their polling. */
export const NEWS_SUBJECT = "hfleet.missions";

/** On a message copied from the record into a rebuilt stream: when the event first reached the log. */
export const RECORDED_AT_HEADER = "Hfleet-At-Ms";

export const logSubject = ({ mission, generation }: MissionStream): string => `hfleet.log.${mission}.${generation}`;

export const streamName = ({ mission, generation }: MissionStream): string => `hfleet_${mission}_${generation}`;

export function parseStreamName(name: string): MissionStream | undefined {
  const [, mission, generation] = /^hfleet_([\w-]+)_([1-9]\d*)$/.exec(name) ?? [];
  return mission === undefined ? undefined : { mission, generation: Number(generation) };
}

export const isMissionId = (text: string): boolean => /^[\w-]{1,64}$/.test(text);

const LETTERS = "0123456789abcdefghjkmnpqrstvwxyz";

export const randomWord = (length: number): string =>
  Array.from({ length }, () => LETTERS[randomInt(LETTERS.length)]).join("");

/** The date in UTC and 35 random bits, such as `261221-k3f9x2m`. It is short, since every recorded row carries it. */
export const newMissionId = (): string =>
  `${new Date().toISOString().slice(2, 10).replaceAll("-", "")}-${randomWord(7)}`;
