import { describe, expect, test } from "vitest";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { AccessControl } from "./access.ts";

const [operatorToken, viewerToken] = ["operator-0123456789", "viewer-0123456789"];
const local = new AccessControl({ address: "127.0.0.1" });
const shared = new AccessControl({ address: "0.0.0.0", operatorToken, viewerToken, allowHost: ["a.test,Fleet.Test"] });

describe("settings", () => {
  test.each(["0.0.0.0", "::", "192.0.2.7", "2001:db8::1", "::ffff:192.0.2.7"])("%s needs a token", (address) => {
    expect(() => new AccessControl({ address })).toThrow(/--address: .* needs tokens/);
    expect(new AccessControl({ address, viewerToken }).roleOf({})).toMatchObject({ _tag: "Unauthorized" });
  });

  test.each(["127.0.0.1", "127.8.8.8", "::1"])("%s needs none", (address) => {
    expect(new AccessControl({ address }).roleOf({})).toBe("operator");
  });

  test.each([
    ["a proxy's name without tokens", { allowHost: ["fleet.test"] }],
    ["a short token", { operatorToken: "secret" }],
    ["an empty token", { operatorToken: "" }],
    ["one token for both roles", { operatorToken, viewerToken: operatorToken }],
    ["a name for an address", { address: "fleet.test", operatorToken }],
    ["a URL for a name", { allowHost: ["https://fleet.test"], operatorToken }],
  ])("%s is refused", (_, settings) => {
    expect(() => new AccessControl({ address: "127.0.0.1", ...settings })).toThrow(InputError);
  });
});

test("each token gives its own role, and nothing else gives any", () => {
  const roleOf = (authorization) => shared.roleOf({ authorization });
  expect([roleOf(`Bearer ${operatorToken}`), roleOf(`bearer ${viewerToken}`)]).toEqual(["operator", "viewer"]);
  for (const wrong of [undefined, "Bearer ", operatorToken, `Bearer ${operatorToken}0`])
    expect(roleOf(wrong)).toMatchObject({ _tag: "Unauthorized" });
});

test("Host is an address, localhost or an allowed name, on any port", () => {
  for (const host of ["localhost:9000", "127.0.0.1:4280", "[::1]:4280", "192.0.2.7"])
    expect(local.checkHost({ host })).toBeUndefined();
  for (const host of [undefined, "fleet.test", "localhost.fleet.test", "127.0.0.1.fleet.test"])
    expect(local.checkHost({ host })).toMatchObject({ _tag: "Forbidden" });
  expect(shared.checkHost({ host: "fleet.test:443" })).toBeUndefined();
});

test("Origin is the console's own", () => {
  const host = "localhost:4280";
  for (const origin of [undefined, "http://localhost:4280"])
    expect(local.checkOrigin({ host, origin })).toBeUndefined();
  for (const origin of ["null", "http://localhost:3000", "https://fleet.test"])
    expect(local.checkOrigin({ host, origin })).toMatchObject({ _tag: "Forbidden" });
  expect(local.checkOrigin({ host, "sec-fetch-site": "cross-site" })).toMatchObject({ _tag: "Forbidden" });
  expect(shared.checkOrigin({ host, origin: "https://fleet.test" })).toBeUndefined();
});
