export { Cell, expecting, Name, optional, whole } from "./fields.ts";
export { parseYaml, readYamlFile, type YamlFile } from "./file.ts";
