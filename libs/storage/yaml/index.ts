export { Cell, expecting, Name, optional, PathFile, Place, whole } from "./fields.ts";
export { parseYaml, readYamlFile, type YamlFile } from "./file.ts";
