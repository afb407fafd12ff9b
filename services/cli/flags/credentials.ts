import { toggle } from "../framework/flag.ts";
import { brokerFlags, data } from "./common.ts";

export const credentialsFlags = {
  revoke: toggle("Take the robot's credentials away"),
  data,
  natsUsers: { ...brokerFlags.natsUsers, help: "Keep them in this users file, for a broker of your own" },
};
