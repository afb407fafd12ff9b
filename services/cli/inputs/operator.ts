import { userInfo } from "node:os";

/** Who gives an order, as the log records it. A container's user may have no name. */
export function operatorName(): string {
  try {
    return process.env.HFLEET_OPERATOR || userInfo().username;
  } catch {
    return "unknown";
  }
}
