import { InputError } from "../../../libs/core/input-error/index.ts";
import { LIMITS } from "../../../libs/core/limits/index.ts";
import { printable, quoted } from "../../../libs/core/text/index.ts";
import { changeAccess, findBroker } from "../../../libs/nats/local-server/index.ts";
import type { credentialsFlags } from "../flags/credentials.ts";
import type { Outcome, ValuesOf } from "../framework/command.ts";
import { tell } from "../framework/streams.ts";

type Options = ValuesOf<typeof credentialsFlags> & { readonly robot: string | undefined };

export async function credentials({ robot, revoke, data, natsUsers: file }: Options): Promise<Outcome> {
  if (revoke && robot === undefined) throw new InputError({ source: "--revoke", problem: "it needs a robot's name" });
  if (robot !== undefined && (robot === "" || robot.length > LIMITS.nameLength))
    throw new InputError({ source: "ROBOT", problem: `a name has 1 to ${LIMITS.nameLength} characters` });
  const place = file === undefined ? { dataDir: data } : { file };
  const { robots, revoked } = await changeAccess(place, revoke ? { revoke: robot } : { grant: robot });
  if (robot === undefined) {
    const names = [...robots.keys()];
    return { json: { robots: names }, text: names.map(printable).join("\n") || "No robot has credentials." };
  }
  if (revoke && !revoked)
    throw new InputError({
      source: file ?? data,
      problem: `robot ${quoted(robot)} has no credentials here`,
      advice: "hfleet credentials lists those that have",
    });
  if (file !== undefined) tell("A running broker takes a change to this file on SIGHUP. Each node needs a copy.");
  if (revoke) return { json: { robot, revoked }, text: `The credentials of ${quoted(robot)} are revoked.` };

  const { user, pass: password } = robots.get(robot)!;
  const url = file === undefined ? (await findBroker(data))?.url : undefined;
  const lines = [...(url ? [`NATS_URL=${url}`] : []), `NATS_USER=${user}`, `NATS_PASSWORD=${password}`];
  return { json: { robot, url, user, password }, text: lines.join("\n") };
}
