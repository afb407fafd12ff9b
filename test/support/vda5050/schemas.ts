import { readFileSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { testData } from "../test-data.ts";

const ajv = addFormats(new Ajv({ strict: false }));
const validators = new Map();

/** What the standard's own schema has against a message. Needs `hasTestData`. */
export function schemaFaults(topic: string, message: unknown): string[] {
  if (!validators.has(topic))
    validators.set(topic, ajv.compile(JSON.parse(readFileSync(testData(`vda5050/${topic}.schema.json`), "utf8"))));
  const validate = validators.get(topic);
  return validate(message) ? [] : [`${topic}: ${ajv.errorsText(validate.errors)}`];
}
