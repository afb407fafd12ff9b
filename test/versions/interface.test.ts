import { expect, test } from "vitest";
import * as library from "../../libs/api/index.ts";
import { openApiDocument } from "../../services/console/api/document.ts";
import { fixture, readJson } from "./fixtures.ts";
import { commandsOffered, factsOf } from "./interface.ts";

const released = (name) => readJson(fixture("released", `${name}.json`));

test.each(Object.entries(released("commands")))("hfleet %s has its released arguments and flags", (name, command) => {
  const { usage, flags } = commandsOffered()[name];
  expect(usage).toBe(command.usage);
  // A flag that had no variable may gain one.
  expect(command.flags.filter((flag) => !flags.some((now) => now === flag || now.startsWith(`${flag} [`)))).toEqual([]);
});

test("the console has its released routes and fields, and asks no more of a request", () => {
  const [before, now] = [released("openapi"), openApiDocument()].map(factsOf);
  expect(before.offers).toContain("POST /api/missions takes application/json.strategy = paper");
  expect(before.offers.filter((fact) => !now.offers.includes(fact))).toEqual([]);
  const wasThere = (demand) =>
    before.offers.some((fact) => fact.startsWith(demand.replace(/[. ][^. ]+ is always there$/, "")));
  expect(now.demands.filter((demand) => !before.demands.includes(demand) && wasThere(demand))).toEqual([]);
});

test("the library has its released exports", () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(released("library")));
});
