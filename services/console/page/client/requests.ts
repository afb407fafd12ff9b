import { remembered } from "./remembered.ts";

export const token = remembered("token");

/** Status 0 means that no answer came. */
export class RequestError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export const missionPath = (id: string, rest = ""): string => `missions/${encodeURIComponent(id)}${rest}`;

/** Paths are relative, so that a proxy may serve the console below one of its own. */
export async function request(path: string, body?: object, signal?: AbortSignal): Promise<Response> {
  const headers: Record<string, string> = body ? { "content-type": "application/json" } : {};
  if (/^[!-~]+$/.test(token.value)) headers.authorization = `Bearer ${token.value}`;
  const options = { method: body ? "POST" : "GET", headers, body: JSON.stringify(body), signal };
  const response = await fetch(`api/${path}`, options).catch(() => {
    throw new RequestError(0, "The console's server does not answer.");
  });
  if (response.ok) return response;
  const { message } = (await response.json().catch(() => ({}))) as { message?: string };
  throw new RequestError(response.status, message ?? `The server answered with status ${response.status}.`);
}

export const ask = async <Value>(path: string, body?: object, signal?: AbortSignal): Promise<Value> =>
  (await request(path, body, signal)).json() as Promise<Value>;

/** A plain link could not carry the token. */
export async function download(path: string): Promise<void> {
  const response = await request(path);
  const link = document.createElement("a");
  link.download = /filename="(.+)"/.exec(response.headers.get("content-disposition") ?? "")?.[1] ?? "";
  link.href = URL.createObjectURL(
    await response.blob().catch(() => {
      throw new RequestError(0, "The download broke off. The audit tells whether the record is damaged.");
    }),
  );
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
