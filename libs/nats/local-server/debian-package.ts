import { existsSync } from "node:fs";
import { mkdir, readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { outputOf } from "./program.ts";

const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";
/** Debian 13. Its nats-server also runs on Debian 12, whose own is too old. */
const SUITE = "trixie";
const DEBIAN_RELEASE = /^(bullseye|bookworm|trixie|forky|sid|(old|un)?stable|testing)$/;

/** Picks Debian's own archive from lines of "address release component". Vendors' archives borrow its release names. */
export function mirrorAmong(targets: string): string | undefined {
  const addresses = targets
    .split("\n")
    .map((line) => line.split(" "))
    .filter(([, release = "", component]) => DEBIAN_RELEASE.test(release) && component === "main")
    .map(([address = ""]) => address);
  return addresses.find((address) => address.endsWith("/debian/")) ?? addresses[0];
}

/** Unpacks Debian's nats-server into `scratch`. apt checks the signatures, and keeps its state there, so needs no root. */
export async function unpackDebianPackage(scratch: string): Promise<string> {
  if (!existsSync(KEYRING)) throw new Error("this is not a Debian system");
  const mirror = mirrorAmong(
    await outputOf("apt-get", ["indextargets", "--no-release-info", "--format", "$(REPO_URI) $(RELEASE) $(COMPONENT)"]),
  );
  if (mirror === undefined) throw new Error("apt's sources name no Debian mirror");

  for (const folder of ["lists/partial", "cache/archives/partial", "parts"]) {
    await mkdir(join(scratch, folder), { recursive: true });
  }
  await writeFile(join(scratch, "sources.list"), `deb [signed-by=${KEYRING}] ${mirror} ${SUITE} main\n`);
  // The system's hooks would refresh the system's own caches.
  await writeFile(
    join(scratch, "apt.conf"),
    ["Pre-Invoke", "Post-Invoke", "Post-Invoke-Success"].map((hook) => `#clear APT::Update::${hook};\n`).join(""),
  );
  const settings = Object.entries({
    "Dir::Etc::SourceList": join(scratch, "sources.list"),
    "Dir::Etc::SourceParts": join(scratch, "parts"),
    "Dir::State::Lists": join(scratch, "lists"),
    "Dir::Cache": join(scratch, "cache"),
    "APT::Default-Release": "",
    "APT::Update::Error-Mode": "any",
    "Acquire::Languages": "none",
    "Acquire::IndexTargets::deb::DEP-11::DefaultEnabled": "false",
    "Acquire::IndexTargets::deb::Contents-deb::DefaultEnabled": "false",
  }).flatMap(([key, value]) => ["-o", `${key}=${value}`]);
  const apt = ["-qq", "-c", join(scratch, "apt.conf"), ...settings];
  await outputOf("apt-get", [...apt, "update"], scratch);
  await outputOf("apt-get", [...apt, "download", `nats-server/${SUITE}`], scratch);

  const archive = (await readdir(scratch)).find((name) => name.endsWith(".deb"));
  if (archive === undefined) throw new Error("apt-get downloaded no package");
  await outputOf("dpkg", ["-x", archive, "root"], scratch);
  return join(scratch, "root/usr/sbin/nats-server");
}
