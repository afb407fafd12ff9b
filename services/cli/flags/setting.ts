import {
  expectedOf,
  isInRange,
  type MissionRequest,
  type NumberSetting,
  type Setting,
  type SettingName,
  SETTINGS,
  type SettingValues,
} from "../../../libs/mission/settings/index.ts";
import { decimalOf, type Flag, parsed, text, toggle, wholeOf, withDefaultInHelp } from "../framework/flag.ts";

/** A flag that gives a field of the mission's request. */
export interface MissionFlag<Value, Name = keyof MissionRequest> extends Flag<Value> {
  readonly field: Name;
}

type SettingFlag<Name extends SettingName> = MissionFlag<SettingValues[Name] | undefined, Name>;

export const forField = <Value, Name extends keyof MissionRequest>(
  field: Name,
  flag: Flag<Value>,
): MissionFlag<Value, Name> => ({ ...flag, field });

/** A switch has no `word`. The flag applies no default, since a mission file may give the value. */
export const settingFlag = <Name extends SettingName>(
  name: Name,
  word: string | undefined,
  help: string,
): SettingFlag<Name> =>
  forField(name, word === undefined ? toggle(help) : valueFlag(SETTINGS[name], word, help)) as SettingFlag<Name>;

/** The same, with the setting's default in its help. */
export const settingFlagWithDefault = <Name extends SettingName>(
  name: Name,
  word: string,
  help: string,
): SettingFlag<Name> =>
  forField(name, withDefaultInHelp(settingFlag(name, word, help), String((SETTINGS[name] as Setting).default)));

const valueFlag = (row: Setting, word: string, help: string): Flag<unknown> =>
  row.kind === "number" ? parsed(word, help, expectedOf(row), (text) => numberOf(row, text)) : text(word, help);

function numberOf(row: NumberSetting, text: string): number | string | undefined {
  const value = (row.whole ? wholeOf(text) : decimalOf(text)) ?? text.toLowerCase();
  return isInRange(row, value) ? value : undefined;
}
