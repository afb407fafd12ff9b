import { commandSubject, reportSubject, tokenOf } from "../../robots/link/index.ts";
import { brokerFiles } from "./broker-files.ts";
import { type Credentials, type UserEntry, userEntry } from "./configuration.ts";
import { reloadBroker } from "./reload.ts";
import { prepareDataFolder } from "./start.ts";
import { changeUsers, newPassword, SERVICES_USER } from "./users-file.ts";

/** The users of a data folder's local broker, or those of a broker that includes `file`. */
type UsersPlace = { readonly dataDir: string } | { readonly file: string };

interface AccessChange {
  /** A robot that has credentials keeps them. */
  readonly grant?: string | undefined;
  readonly revoke?: string | undefined;
}

interface RobotAccess {
  readonly robots: ReadonlyMap<string, Credentials>;
  /** Whether the robot to be revoked had credentials. */
  readonly revoked: boolean;
}

/** No robot's user can be the services', whatever it is called. */
const ROBOT_PREFIX = "robot-";

const userOf = (robot: string): string => ROBOT_PREFIX + tokenOf(robot);

function robotOf(user: string): string | undefined {
  try {
    const robot = decodeURIComponent(user.slice(ROBOT_PREFIX.length));
    return userOf(robot) === user ? robot : undefined;
  } catch {
    return undefined;
  }
}

const robotEntry = (robot: string): UserEntry =>
  userEntry({
    user: userOf(robot),
    pass: newPassword(),
    publish: [reportSubject(robot)],
    subscribe: [commandSubject(robot)],
  });

const servicesEntry = (): UserEntry =>
  userEntry({ user: SERVICES_USER, pass: newPassword(), publish: [">"], subscribe: [">"] });

/** A local broker that is running has taken the change by the time this resolves. */
export async function changeAccess(place: UsersPlace, { grant, revoke }: AccessChange): Promise<RobotAccess> {
  let revoked = false;
  const change = (before: readonly UserEntry[]): UserEntry[] => {
    const users = before.filter(({ user }) => revoke === undefined || user !== userOf(revoke));
    revoked = users.length < before.length;
    const lacks = (name: string): boolean => users.every(({ user }) => user !== name);
    if ("file" in place && revoke === undefined && lacks(SERVICES_USER)) users.unshift(servicesEntry());
    if (grant !== undefined && lacks(userOf(grant))) users.push(robotEntry(grant));
    return users;
  };
  const changeLocal = (dataDir: string): Promise<readonly UserEntry[]> =>
    changeUsers(brokerFiles(dataDir).robots, change, (robots) => reloadBroker(dataDir, robots));
  const users = await ("file" in place
    ? changeUsers(place.file, change)
    : changeLocal(await prepareDataFolder(place.dataDir)));

  const robots = new Map<string, Credentials>();
  for (const { user, password } of users) {
    const robot = robotOf(user);
    if (robot !== undefined) robots.set(robot, { user, pass: password });
  }
  return { robots, revoked };
}
