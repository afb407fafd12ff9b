// Draws docs/images/*.svg with the built command: npm run pictures -- [BUILD/hfleet.js] [--out DIR]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const OPEN_FLOOR = "........\n".repeat(8);

const SMALL_HOLES = `
  ........
  #.......
  .....#..
  ........
  ........
  ......#.
  ......#.
  ..#.....`;

const ROOMS = `
  ......#.........#.......
  ......#.........#.......
  ......#...##............
  ..........##....#.......
  ......#.........#.......
  ###.###.........#####.##
  ......#.........#.......
  ......#.........#.......
  ................#...#...
  ......#.............#...
  ......#.........#.......
  ......#.........#.......`;

const PICTURES = [
  { name: "quadrants", map: OPEN_FLOOR, flags: ["--robots", "4"] },
  { name: "evasion", map: SMALL_HOLES, flags: ["--robots", "1", "--strategy", "paper"] },
  { name: "walls-hilbert", map: ROOMS, flags: ["--robots", "2", "--strategy", "hilbert"] },
  { name: "walls-fast", map: ROOMS, flags: ["--robots", "2", "--strategy", "fast"] },
];

const inCheckout = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));
const { positionals, values } = parseArgs({ allowPositionals: true, options: { out: { type: "string" } } });
const program = resolve(positionals[0] ?? inCheckout("dist/hfleet.js"));
const out = resolve(values.out ?? inCheckout("docs/images"));

const cwd = mkdtempSync(join(tmpdir(), "hfleet-pictures-"));
const hfleet = (...words: string[]): unknown =>
  execFileSync(process.execPath, [program, ...words, "--data", "records"], { cwd, stdio: "inherit" });
try {
  for (const { name, map, flags } of PICTURES) {
    writeFileSync(join(cwd, name), map.replaceAll(" ", ""));
    hfleet("simulate", name, ...flags);
    hfleet("export", "--format", "svg", "--out", join(out, `${name}.svg`));
  }
  hfleet("simulate", inCheckout("examples/office/office.yaml"), "--radius", "0.17", "--strategy", "fast");
  hfleet("export", "--format", "svg", "--out", join(out, "office.svg"));
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
