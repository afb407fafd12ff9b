import * as HashMap from "effect/HashMap";
import type { Layer } from "effect/Layer";
import * as Logger from "effect/Logger";
import * as LogLevel from "effect/LogLevel";
import { jsonLogs } from "../../../libs/nats/service-host/index.ts";
import { tell } from "../framework/streams.ts";

const textOf = (message: unknown): string => [message].flat().join(" ");

const textLogs = Logger.replace(
  Logger.defaultLogger,
  Logger.make(({ date, logLevel, message, annotations }) => {
    const labels = [...HashMap.entries(annotations)].map(([key, value]) => ` ${key}=${String(value)}`).join("");
    tell(`${date.toISOString()} ${logLevel.label.padEnd(5)} ${textOf(message)}${labels}`);
  }),
);

export const serviceLogs = (format: "json" | "text"): Layer<never> => (format === "json" ? jsonLogs : textLogs);

/** For a command that someone is watching: only what has gone wrong, as plain sentences. */
export const warningsTo = (say: (line: string) => void): Layer<never> =>
  Logger.replace(
    Logger.defaultLogger,
    Logger.make(({ logLevel, message }) => {
      if (LogLevel.greaterThanEqual(logLevel, LogLevel.Warning)) say(textOf(message));
    }),
  );
