import { expect, test } from "vitest";
import { PlaceTable, Tour } from "./tour.ts";

const placesOn = (tour: Tour) => [0, 1, 2, 3, 4].map((cell) => tour.placeOf(cell));

test("tours that share a table each answer for themselves, whichever was used last", () => {
  const table = new PlaceTable();
  const first = new Tour(Int32Array.of(0, 1, 2, 3), -1, table, 5);
  expect(placesOn(first)).toEqual([0, 1, 2, 3, -1]);
  const second = new Tour(Int32Array.of(3, 2, 1), -1, table, 50);
  expect(placesOn(first)).toEqual([0, 1, 2, 3, -1]);
  second.insert(1, 4);
  expect(placesOn(second)).toEqual([-1, 3, 2, 0, 1]);
  expect(placesOn(first)).toEqual([0, 1, 2, 3, -1]);
  first.keep((cell) => cell !== 1);
  expect(placesOn(first)).toEqual([0, -1, 1, 2, -1]);
  first.startFrom(4, 0);
  expect(placesOn(first)).toEqual([-1, -1, 1, 2, 0]);
  expect(placesOn(second)).toEqual([-1, 3, 2, 0, 1]);
});
