// npm run schema: writes the JSON Schema of the fleet file again. A test fails while it is out of date.
import { writeFileSync } from "node:fs";
import * as JSONSchema from "effect/JSONSchema";
import { FleetYaml } from "../libs/storage/fleet-file/index.ts";

const file = new URL("../schemas/fleet.schema.json", import.meta.url);
writeFileSync(file, `${JSON.stringify(JSONSchema.make(FleetYaml), undefined, 2)}\n`);
