import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { tempFolder } from "../../../test/support/temp-folder.ts";
import { LIMITS } from "../../core/limits/index.ts";
import { decodeText, readBytes, readText } from "./index.ts";

describe("decodeText", () => {
  const text = "name: Küche\nrobots: 4\n";

  it.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-8 with two marks", Buffer.from(`\ufeff\ufeff${text}`)],
    ["UTF-16 LE with a mark", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16 BE with a mark", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-16 LE", Buffer.from(text, "utf16le")],
    ["UTF-16 BE", Buffer.from(text, "utf16le").swap16()],
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
    ["a closing Ctrl-Z", Buffer.from(`${text}\x1a`)],
  ])("reads %s", (_, bytes) => {
    expect(decodeText(bytes, "a.txt")).toBe(text);
  });

  it("drops a Markdown fence and keeps the line numbers", () => {
    expect(decodeText(Buffer.from("```yaml\na: 1\n```\n"), "a.txt")).toBe("\na: 1\n");
  });

  it("does not guess a code page", () => {
    expect(() => decodeText(Buffer.from("a\nKüche", "latin1"), "a.txt")).toThrow(/a.txt, line 2: .*not UTF-8/);
  });

  it("refuses binary data", () => {
    expect(() => decodeText(Uint8Array.of(1, 2, 3, 0, 5, 6, 7, 8), "a.txt")).toThrow("not text");
  });
});

describe("reading a file", () => {
  it("suggests the name of a file that is there", async () => {
    const folder = tempFolder();
    writeFileSync(join(folder, "depot.yaml"), "a\r\n");
    expect(await readText(join(folder, "depot.yaml"))).toBe("a\n");
    await expect(readText(join(folder, "depto.yaml"))).rejects.toThrow(/no such file. Did you mean .*depot.yaml\?$/);
    await expect(readText(folder)).rejects.toThrow("this is a folder");
  });

  it("refuses a file over the limit, and a stream without end", async () => {
    const path = join(tempFolder(), "huge.map");
    writeFileSync(path, "");
    truncateSync(path, LIMITS.fileBytes + 1);
    await expect(readBytes(path)).rejects.toThrow("limit of 256 MiB");
    await expect(readBytes("/dev/zero", 1024 * 1024)).rejects.toThrow("limit of 1 MiB");
  });
});
