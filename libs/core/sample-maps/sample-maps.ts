import { type Grid, grid } from "../grid/index.ts";

export interface Example {
  readonly name: string;
  readonly summary: string;
  readonly cellMetres: number;
  readonly world: Grid;
}

export const DEMO: Example = {
  name: "hall",
  summary: "An open hall with pillars and crates: one quadrant for each of four robots",
  cellMetres: 0.5,
  world: grid`
    . . . . . . . . . . . . . . . .
    . . . . . . . . . . . . . . . .
    . . # . . . . . . . . . # # . .
    . . . . . . . . . . . . . . . .
    . . . . . # . . . . . . . . . .
    . . . . . # . . . . # . . . . .
    . . . . . . . . . . . . . . . .
    . . . . . . . . . . . . . . . .
    . . . . . . . . . . . . . . . .
    . . . . . . . . . . . . . . . .
    . . . . . # . . . . . . . # . .
    . . . . . . . . . . . . . . . .
    . . . . . . . . . . . . . . . .
    . . # # . . . . . . # # . . . .
    . . . . . . . . . . . . . . . .
    . . . . . . . . . . . . . . . .`,
};

const office: Example = {
  name: "office",
  summary: "Rooms off a corridor, with narrow doors and a locked store",
  cellMetres: 0.5,
  world: grid`
    . . . . . . # . . . . . . . # . . . . . # . . .
    . # # . . . # . . . . . . . # . . . . . # . . .
    . . . . . . # . . # # # . . # . . # . . # . . .
    . . . . # . # . . # # # . . # . . # . . # # # #
    . . . . # . # . . . . . . . # . . . . . . . . .
    . . . . . . # . . . . . . . # . . . . . . . . .
    # # # . # # # # # # . . # # # # # # . # # # # #
    . . . . . . . . . . . . . . . . . . . . . . . .
    . . . . . . . . . . . . . . . . . . . . . . . .
    # # . # # # # # # # # . # # # # # # # # . # # #
    . . . . . . . . # . . . . . . . # . . . . . . .
    . . . . . . . . # . . . . . . . # . . . . . . .
    . . # # . . . . . . . . # # . . # . # . . # . .
    . . # # . . . . # . . . . . . . # . # . . # . .
    . . . . . . . . # . . . . . . . # . . . . . . .
    . . . . . . . . # . . . . . . . # . . . . . . .`,
};

const stockroom: Example = {
  name: "stockroom",
  summary: "Shelves with aisles one cell wide, where robots must give way",
  cellMetres: 1,
  world: grid`
    . . . . . . . . . . . . . . . . . . . . . .
    . . . . # # # # # # # . # # # # # # # # . .
    . . . . . . . . . . . . . . . . . . . . . .
    . . . . # # # # # # # . # # # # # # # # . .
    . . . . . . . . . . . . . . . . . . . . . .
    . # . . # # # # # # # . # # # # # # # # . .
    . # . . . . . . . . . . . . . . . . . . . .
    . . . . # # # # # # # . # # # # # # # # . .
    . . . . . . . . . . . . . . . . . . . . . .
    . . . . # # # # # # # . # # # # # # # # # #
    . . . . . . . . . . . . . . . . . . . . . .`,
};

export const EXAMPLES: readonly Example[] = [DEMO, office, stockroom];
