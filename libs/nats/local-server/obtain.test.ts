import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { spawnProcess } from "../../../test/support/process.ts";
import { tempFolder } from "../../../test/support/temp-folder.ts";
import { mirrorAmong } from "./debian-package.ts";
import { obtainNatsServer } from "./obtain.ts";
import { RELEASE, releaseName, unpackReleaseArchive } from "./release-archive.ts";
import { isRecentEnough, versionOf } from "./version.ts";

/** A folder with a script that only tells its version. */
function standIn(version, folder = tempFolder()) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "nats-server"), `#!/bin/sh\necho "nats-server: v${version}"\n`, { mode: 0o755 });
  return folder;
}

/** Serves a release as the official site lays it out. */
async function releaseSite({ version = "2.10.27", checksums = (sum, name) => `${sum}  ${name}\n` } = {}) {
  const folder = tempFolder();
  const name = `${releaseName()}.tar.gz`;
  standIn(version, join(folder, releaseName()));
  const archive = execFileSync("tar", ["-czf", "-", releaseName()], { cwd: folder });
  const sums = `0000  other.zip\n${checksums(createHash("sha256").update(archive).digest("hex"), name)}`;
  const files = { [`/${RELEASE}/${name}`]: archive, [`/${RELEASE}/SHA256SUMS`]: sums };
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    response.writeHead(url in files ? 200 : 404, { connection: "close" }).end(files[url]);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, requests, source: { name: "release", unpack: (scratch) => unpackReleaseArchive(scratch, url) } };
}

const emptyMachine = () => ({ PATH: "", XDG_CACHE_HOME: tempFolder() });
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => entry.name);

test("compares versions as numbers", () => {
  expect(["2.9.25", "2.10.3", "2.10.22", undefined].filter(isRecentEnough)).toEqual([]);
  expect(["2.10.23", "2.10.100", "2.11.0", "10.0.0"].every(isRecentEnough)).toBe(true);
});

test("takes the first recent enough server on PATH", async () => {
  const recent = standIn("2.11.1");
  const env = { ...emptyMachine(), PATH: [tempFolder(), standIn("2.9.10"), recent].join(":") };
  expect(await obtainNatsServer({ env, sources: [] })).toBe(join(recent, "nats-server"));
});

test("falls back from source to source, then uses the cache, and replaces a damaged one", async () => {
  const [old, site] = [await releaseSite({ version: "2.9.10" }), await releaseSite()];
  const env = emptyMachine();
  const path = await obtainNatsServer({ env, sources: [old.source, site.source] });
  expect(await versionOf(path)).toBe("2.10.27");
  expect(filesIn(env.XDG_CACHE_HOME)).toEqual(["nats-server"]);
  expect(await obtainNatsServer({ env, sources: [] })).toBe(path);

  writeFileSync(path, "");
  expect(await versionOf(await obtainNatsServer({ env, sources: [site.source] }))).toBe("2.10.27");
});

test.each([
  ["does not match its published checksum", (_sum, name) => `${"0".repeat(64)}  ${name}\n`],
  ["no checksum is published", (sum, name) => `${sum}  ${name}.sbom\n`],
])("keeps nothing, and gives the command that installs it: %s", async (cause, checksums) => {
  const env = { ...emptyMachine(), PATH: standIn("2.9.10") };
  const error = await obtainNatsServer({ env, sources: [(await releaseSite({ checksums })).source] }).catch((e) => e);
  expect(error.reason).toBe("not-installed");
  expect(error.message).toMatch(new RegExp(`2.9.10 is too old\n.*${cause}[^]*\n  (go|brew) install .*$`));
  expect(filesIn(env.XDG_CACHE_HOME)).toEqual([]);
});

test("processes that ask at once share one download, past the lock of a dead one", async () => {
  const site = await releaseSite();
  const env = emptyMachine();
  const cache = join(env.XDG_CACHE_HOME, "hilbert-fleet", `${process.platform}-${process.arch}`);
  const dead = spawnProcess("true", []);
  await dead.exited;
  mkdirSync(cache, { recursive: true });
  writeFileSync(join(cache, `lock-${dead.pid}-left`), "");

  const program = `
    import { obtainNatsServer } from "./obtain.ts";
    import { unpackReleaseArchive } from "./release-archive.ts";
    console.log("waiting");
    await process.stdin.toArray();
    const sources = [{ name: "release", unpack: (scratch) => unpackReleaseArchive(scratch, "${site.url}") }];
    console.log(await obtainNatsServer({ env: ${JSON.stringify(env)}, sources }));`;
  const args = ["--import", "tsx", "--input-type=module", "-e", program];
  const cwd = dirname(fileURLToPath(import.meta.url));
  const askers = [1, 2, 3].map(() => spawnProcess(process.execPath, args, { cwd }));
  await Promise.all(askers.map(({ waitFor }) => waitFor(/waiting/)));
  for (const { child } of askers) child.stdin.end();

  for (const { exited } of askers) expect((await exited).stdout).toBe(`waiting\n${join(cache, "nats-server")}\n`);
  expect(site.requests).toHaveLength(2);
  expect(readdirSync(cache)).toEqual(["nats-server"]);
  expect(readFileSync(join(cache, "nats-server"), "utf8")).toContain("2.10.27");
});

test("names releases as they are published", () => {
  expect([releaseName("darwin", "arm64"), releaseName("win32", "x64"), releaseName("linux", "arm")]).toEqual(
    ["darwin-arm64", "windows-amd64", "linux-arm7"].map((system) => `nats-server-${RELEASE}-${system}`),
  );
});

test("takes Debian's main archive from apt's sources", () => {
  const others = "http://a.example/security/ bookworm-security\nhttp://b.example/node/ nodistro\n";
  const vendors = "http://c.example/linux/debian/ bookworm stable\nhttp://d.example/deb/ stable main\n";
  expect(
    mirrorAmong(`${others}${vendors}http://e.example/ bookworm main\nhttp://f.example/debian/ bookworm main\n`),
  ).toBe("http://f.example/debian/");
  expect(mirrorAmong(`${others}http://e.example/ trixie main\n`)).toBe("http://e.example/");
  expect(mirrorAmong(`${others}http://g.example/ubuntu/ noble main\n`)).toBeUndefined();
});
