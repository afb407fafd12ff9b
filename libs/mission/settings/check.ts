import { chosen, InputError } from "../../core/input-error/index.ts";
import {
  type CheckedSettings,
  type NumberSetting,
  type Setting,
  SETTINGS,
  type SettingName,
  type SettingValues,
} from "./settings.ts";

export function isInRange({ whole, min, max = Infinity, word }: NumberSetting, value: number | string): boolean {
  if (typeof value === "string") return value === word;
  const isNumber = whole ? Number.isInteger(value) : Number.isFinite(value);
  return isNumber && (min === undefined ? value > 0 : value >= min) && value <= max;
}

/** The range in words, such as "a whole number from 1 to 4096". */
export function expectedOf({ whole, min, max, word, example }: NumberSetting): string {
  const above = max === undefined ? "above 0" : `above 0 and up to ${max}`;
  const from = max === undefined ? `from ${min} up` : `from ${min} to ${max}`;
  const number = `${whole ? "a whole number" : "a number"} ${min === undefined ? above : from}`;
  return `${word === undefined ? "" : `"${word}" or `}${number}${example === undefined ? "" : `, such as ${example}`}`;
}

/** Checks each setting that is given, and fills in the defaults. Throws `InputError`. */
export function checkSettings(given: Partial<SettingValues>): CheckedSettings {
  const names = Object.keys(SETTINGS) as SettingName[];
  return Object.fromEntries(names.map((name) => [name, checked(name, given[name])])) as CheckedSettings;
}

function checked(name: SettingName, value: SettingValues[SettingName] | undefined): unknown {
  const setting: Setting = SETTINGS[name];
  if (value === undefined) return setting.default;
  if (setting.kind === "choice") return chosen(value as string, setting.choices, [name]);
  if (setting.kind === "switch" || isInRange(setting, value as number | string)) return value;
  throw new InputError({ source: [name], problem: `${value} is not ${expectedOf(setting)}` });
}
