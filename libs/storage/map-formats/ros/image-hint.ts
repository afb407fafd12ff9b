import { suggest } from "../../../core/input-error/index.ts";
import { hasImageName } from "../image/decode.ts";
import { fileNameOf } from "../loaded-map.ts";
import { findSameName } from "../same-name.ts";

const stemOf = (path: string): string => fileNameOf(path).replace(/\.[^.]*$/, "");

/** Which of the files beside a YAML file is likely to be the image that it names wrongly. */
export function imageMeant(written: string, yaml: string, names: readonly string[]): string | undefined {
  const images = names.filter(hasImageName);
  const withStem = (stem: string | undefined): string | undefined => {
    const alike = images.filter((name) => stem !== undefined && findSameName(stem, [stemOf(name)]));
    return suggest(`${stem}${/\.[^.]*$/.exec(written)?.[0] ?? ""}`, alike) ?? alike[0];
  };
  // A map saver gives both files one name, and people then rename both. An image with its own YAML is another map.
  const taken = new Set(names.filter((name) => /\.ya?ml$/i.test(name)).map(stemOf));
  const spare = images.map(stemOf).filter((stem) => !taken.has(stem));
  return withStem(stemOf(written)) ?? withStem(stemOf(yaml)) ?? withStem(suggest(stemOf(written), spare));
}
