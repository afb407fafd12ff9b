import { COMMANDS } from "../../services/cli/commands/index.ts";
import { flagsOf } from "../../services/cli/framework/flag.ts";

/** Each command's usage and flags, with what stands for a flag's value and the variable that is read in its place. */
export const commandsOffered = (): Record<string, { usage: string; flags: string[] }> =>
  Object.fromEntries(
    COMMANDS.map((command) => {
      const words = Object.values(command.args).map(({ word, optional }) => (optional ? `[${word}]` : word));
      const flags = flagsOf(command).map(({ name, word, variable }) =>
        [`--${name}`, word, variable && `[${variable}]`].filter(Boolean).join(" "),
      );
      return [command.name, { usage: ["hfleet", command.name, ...words, "[FLAGS]"].join(" "), flags }];
    }),
  );

/**
 * An OpenAPI document as one line for each fact. A later version must keep all that it `offers`: routes, parameters,
 * and fields with their types and choices. It must add nothing to what it `demands` on a route that is there.
 */
export function factsOf(document): { offers: string[]; demands: string[] } {
  const [offers, demands] = [new Set<string>(), new Set<string>()];
  const walk = (schema, at: string, isRequest: boolean, open: string[] = []): void => {
    if (schema === undefined || open.includes(schema.$ref)) return;
    if (schema.$ref)
      return walk(document.components.schemas[schema.$ref.split("/").at(-1)], at, isRequest, [...open, schema.$ref]);
    if (schema.type) offers.add(`${at}: ${schema.type}`);
    for (const choice of schema.enum ?? []) offers.add(`${at} = ${choice}`);
    for (const name of schema.required ?? []) (isRequest ? demands : offers).add(`${at}.${name} is always there`);
    for (const [name, field] of Object.entries(schema.properties ?? {})) walk(field, `${at}.${name}`, isRequest, open);
    for (const form of schema.anyOf ?? []) {
      const types = form.properties?.type?.enum;
      walk(form, types ? `${at}(${types[0]})` : at, isRequest, open);
    }
    for (const item of [schema.items ?? [], schema.prefixItems ?? []].flat()) walk(item, `${at}[]`, isRequest, open);
  };
  const walkBody = (body, at: string, isRequest: boolean): void => {
    for (const [type, { schema }] of Object.entries(body?.content ?? {})) walk(schema, `${at} ${type}`, isRequest);
  };
  for (const [path, operations] of Object.entries(document.paths))
    for (const [method, { parameters, requestBody, responses }] of Object.entries(operations)) {
      const route = `${method.toUpperCase()} ${path}`;
      for (const { name, required, schema } of parameters) {
        walk(schema, `${route} ${name}`, true);
        if (required) demands.add(`${route} ${name} is always there`);
      }
      walkBody(requestBody, `${route} takes`, true);
      for (const [status, response] of Object.entries(responses)) {
        offers.add(`${route} gives ${status}`);
        walkBody(response, `${route} gives ${status}`, false);
      }
    }
  return { offers: [...offers], demands: [...demands] };
}
