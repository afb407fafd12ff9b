import * as Schema from "effect/Schema";
import { amount, bodyFields, defaulting, DEFAULT_LIMITS, optional, textLike } from "../fields.ts";
import type { Refuse, Rules } from "./protocol.ts";

/** The vehicle makes the same topics of these, so they cannot be escaped. */
const TopicLevel = textLike(
  // eslint-disable-next-line no-control-regex -- MQTT forbids these, and the JSON Schema takes no Unicode classes.
  new RegExp("^[^/+#$\\u0000-\\u001f\\u007f-\\u009f\\ufdd0-\\ufdef\\ufffe\\uffff]{1,100}$"),
  "one level of an MQTT topic, of up to 100 characters and without / + # $",
);

const File = textLike(/\S/, "a file's path from the fleet file's folder");

const Mqtt = Schema.Struct({
  url: textLike(
    /^(mqtts?|wss?):\/\/[^\s#]+$/,
    "the MQTT broker's URL, beginning with mqtt://, mqtts://, ws:// or wss://",
  ),
  user: optional(textLike(/\S/, "a user name")),
  passwordVariable: optional(textLike(/^[A-Za-z_]\w*$/, "the name of the environment variable that has the password")),
  ca: optional(File),
  certificate: optional(File),
  key: optional(File),
});

const SPEEDS = { speed: DEFAULT_LIMITS.speed, turnRate: DEFAULT_LIMITS.turnRate };

export const Vda5050Robot = Schema.Struct({
  protocol: Schema.Literal("vda5050"),
  ...bodyFields,
  limits: defaulting(
    Schema.Struct({
      speed: defaulting(amount("metres a second", 10), SPEEDS.speed),
      turnRate: defaulting(amount("radians a second", 10), SPEEDS.turnRate),
    }),
    SPEEDS,
  ),
  mqtt: Mqtt,
  version: textLike(/^2(\.[01](\.\d+)?)?$/, "the version of VDA 5050 that the vehicle speaks, 2.0 or 2.1"),
  interfaceName: defaulting(TopicLevel, "uagv"),
  manufacturer: TopicLevel,
  serialNumber: TopicLevel,
  mapId: textLike(/\S/, "the id of the vehicle's map"),
  stateSeconds: defaulting(amount("seconds", 60), 30),
});
export type Vda5050Robot = typeof Vda5050Robot.Type;

function check(robot: Vda5050Robot, refuse: Refuse): void {
  for (const key of ["interfaceName", "manufacturer", "serialNumber"] as const)
    if (/\p{Cs}/u.test(robot[key])) throw refuse([key], "it is not valid Unicode, as an MQTT topic must be");
  const { mqtt } = robot;
  if (!URL.canParse(mqtt.url)) throw refuse(["mqtt", "url"], "its host or port is not valid");
  const { username, password, protocol, search } = new URL(mqtt.url);
  if (username || password)
    throw refuse(["mqtt", "url"], "it holds credentials", 'Give them as "user" and "passwordVariable"');
  if (search) throw refuse(["mqtt", "url"], "it has a query", 'Leave out the "?" and all after it');
  if (mqtt.passwordVariable && !mqtt.user) throw refuse(["mqtt"], "it has a password and no user", 'Add "user"');
  if (!mqtt.certificate !== !mqtt.key) throw refuse(["mqtt"], 'it needs both "certificate" and "key", or neither');
  if ((mqtt.ca ?? mqtt.certificate) && protocol !== "mqtts:" && protocol !== "wss:")
    throw refuse(["mqtt", "url"], "it is not encrypted, so the certificates would go unused", "Use mqtts:// or wss://");
}

export const vda5050Rules: Rules<Vda5050Robot> = {
  senses: () => false,
  // The standard knows a vehicle by these two, and one broker can go by several URLs.
  claims: ({ manufacturer, serialNumber }) => [{ key: ["serialNumber"], value: `${manufacturer}/${serialNumber}` }],
  check,
};
