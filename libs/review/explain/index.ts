export { describe } from "./describe.ts";
export { Explainer, type Explanation, type Question } from "./explainer.ts";
export { newsOfPatch } from "./wording.ts";
