import { createHash } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { messageOf } from "./broker-error.ts";
import { outputOf } from "./program.ts";

export const RELEASE = "v2.10.27";
export const EXECUTABLE = process.platform === "win32" ? "nats-server.exe" : "nats-server";
const RELEASES_URL = "https://github.com/nats-io/nats-server/releases/download";
const RELEASE_ARCH: Readonly<Record<string, string>> = { x64: "amd64", ia32: "386", arm: "arm7", ppc64: "ppc64le" };

export function releaseName(platform: string = process.platform, arch: string = process.arch): string {
  return `nats-server-${RELEASE}-${platform === "win32" ? "windows" : platform}-${RELEASE_ARCH[arch] ?? arch}`;
}

async function download(url: string): Promise<Buffer> {
  const response = await fetch(url, { signal: AbortSignal.timeout(300_000) }).catch((error: Error) => {
    throw new Error(`${url}: ${messageOf(error.cause ?? error)}`);
  });
  if (!response.ok) throw new Error(`${url}: HTTP ${response.status}`);
  return Buffer.from(await response.arrayBuffer());
}

/** Unpacks the official release into `scratch`, provided that it matches the checksum published beside it. */
export async function unpackReleaseArchive(scratch: string, releasesUrl: string = RELEASES_URL): Promise<string> {
  // Windows' tar reads zip files.
  const archive = `${releaseName()}.${process.platform === "win32" ? "zip" : "tar.gz"}`;
  const published = (await download(`${releasesUrl}/${RELEASE}/SHA256SUMS`))
    .toString()
    .split("\n")
    .map((line) => line.trim().split(/\s+\*?/))
    .find(([, name]) => name === archive)?.[0];
  if (published === undefined) throw new Error(`no checksum is published for ${archive}`);

  const bytes = await download(`${releasesUrl}/${RELEASE}/${archive}`);
  if (createHash("sha256").update(bytes).digest("hex") !== published) {
    throw new Error(`${archive} does not match its published checksum`);
  }
  await writeFile(join(scratch, archive), bytes);
  await outputOf("tar", ["-xf", archive], scratch);
  return join(scratch, releaseName(), EXECUTABLE);
}
