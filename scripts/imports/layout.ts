// Where a folder stands says what it may import. docs/internals/code-map.md shows the same tables.

interface Group {
  /** The other groups that its folders may import. */
  readonly imports: readonly string[];
  /** It has no I/O, and so also runs in a browser. */
  readonly isPure: boolean;
}

/** The folders of `libs/`. */
export const GROUPS: Readonly<Record<string, Group>> = {
  core: { isPure: true, imports: [] },
  mission: { isPure: true, imports: ["core"] },
  deciders: { isPure: true, imports: ["core", "mission"] },
  robots: { isPure: true, imports: ["core", "mission"] },
  review: { isPure: true, imports: ["core", "mission", "deciders"] },
  storage: { isPure: false, imports: ["core", "mission", "robots", "review"] },
  nats: { isPure: false, imports: ["core", "mission", "robots"] },
  api: { isPure: false, imports: ["core", "mission", "deciders", "review", "storage"] },
};

/** What `services/cli/` holds. Each imports only those before it. */
export const CLI_LAYERS: readonly string[] = [
  "framework",
  "flags",
  "output",
  "inputs",
  "hosting",
  "run",
  "operate",
  "records",
  "commands",
  "main.ts",
];

/** A lib such as "libs/core/grid", a service, or otherwise the top folder. `libs/api` is one lib, with no folders. */
export const partOf = (path: string): string =>
  /^libs\/api(?=\/)|^libs\/[^/]+\/[^/]+(?=\/)|^(libs|services)\/[^/]+|^[^/]+/.exec(path)?.[0] ?? path;

export const groupOf = (path: string): string | undefined => /^libs\/([^/]+)/.exec(path)?.[1];

export const cliLayerOf = (path: string): string | undefined => /^services\/cli\/([^/]+)/.exec(path)?.[1];

export const isTest = (path: string): boolean => path.endsWith(".test.ts");
