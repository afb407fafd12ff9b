// `npm run fixtures` records the fixtures that the present format and logic lack, and changes none that is there.
// `npm run fixtures -- --released` notes today's commands, routes and exports as released.
import { existsSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import * as library from "../../../libs/api/index.ts";
import { FORMAT_VERSION } from "../../../libs/mission/events/index.ts";
import { LOGIC_VERSION } from "../../../libs/mission/state/index.ts";
import { openApiDocument } from "../../../services/console/api/document.ts";
import { fixture, logicFixture } from "../fixtures.ts";
import { commandsOffered } from "../interface.ts";
import { recordFormat, writeJson } from "./format.ts";
import { recordLogic } from "./logic.ts";

const { values } = parseArgs({ options: { released: { type: "boolean" } } });

if (existsSync(fixture(`format-${FORMAT_VERSION}`))) console.log(`Format ${FORMAT_VERSION} has its fixture.`);
else await recordFormat().then(() => console.log(`Recorded format ${FORMAT_VERSION}.`));

if (existsSync(logicFixture(LOGIC_VERSION))) console.log(`Logic ${LOGIC_VERSION} has its fixture.`);
else console.log(`Recorded logic ${LOGIC_VERSION}: ${recordLogic()}.`);

if (values.released) {
  writeJson(fixture("released/commands.json"), commandsOffered());
  writeJson(fixture("released/library.json"), Object.keys(library).sort());
  writeFileSync(fixture("released/openapi.json"), `${JSON.stringify(openApiDocument())}\n`);
  console.log("Noted the commands, routes and exports.");
}
