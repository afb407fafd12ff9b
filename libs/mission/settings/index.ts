// `hfleet --help` loads this folder, so it imports nothing that loads Effect. That is why it is not part of `opening`.
export { checkSettings, expectedOf, isInRange } from "./check.ts";
export type { RobotFailure, MissionRequest, RobotSpeeds, Zone } from "./request.ts";
export {
  type CheckedSettings,
  FLOOR_SETTINGS,
  type NumberSetting,
  type Setting,
  type SettingName,
  SETTINGS,
  type SettingValues,
  STRATEGY_SUMMARIES,
  UNSCALED_CELL_METRES,
} from "./settings.ts";
