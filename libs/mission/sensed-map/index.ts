export { type MapChanges, changesBetween } from "./changes.ts";
export { linesUp, placeOn, sameGround } from "./placing.ts";
export { blankSurvey, overlay, type Survey, surveyOf } from "./survey.ts";
