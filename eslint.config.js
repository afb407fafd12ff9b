import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";
import { noModuleState } from "./scripts/lint/no-module-state.js";

const ONLY_THE_LOG = "A decision depends on the log alone. Time and chance must come in as events.";
const OUTSIDE_WORLD = [
  "Date",
  "performance",
  "setTimeout",
  "setInterval",
  "setImmediate",
  "queueMicrotask",
  "crypto",
  "process",
  "fetch",
  "globalThis",
];

export default tseslint.config(
  { ignores: ["dist", ".hfleet"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["libs/**/*.ts", "services/**/*.{ts,tsx}", "scripts/**/*.ts"],
    ignores: ["**/*.test.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["libs/{core,mission,deciders}/**/*.ts"],
    ignores: ["**/*.test.ts"],
    plugins: { hfleet: { rules: { "no-module-state": noModuleState } } },
    rules: { "hfleet/no-module-state": "error" },
  },
  {
    files: ["libs/deciders/**/*.ts"],
    ignores: ["**/*.test.ts", "libs/deciders/simulation/**"],
    rules: {
      "no-restricted-globals": ["error", ...OUTSIDE_WORLD.map((name) => ({ name, message: ONLY_THE_LOG }))],
      "no-restricted-properties": ["error", { object: "Math", property: "random", message: ONLY_THE_LOG }],
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              group: ["**/mission/state/*"],
              importNames: ["fold", "MissionLog"],
              message: "A decider only reads the state. To change it, say an event.",
            },
          ],
        },
      ],
    },
  },
);
