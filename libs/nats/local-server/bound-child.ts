import { spawn, type ChildProcess } from "node:child_process";

/**
 * The shell leaves a watcher on our pipe and becomes the program. However we end, the system closes the pipe, and the
 * watcher ends its own process group, waking it in case it was suspended.
 */
const WATCH_THEN_EXEC = `exec 3<&0; (trap '' TERM; read -r _ <&3; kill -TERM 0; kill -CONT 0) & exec "$@" 3<&- >&2`;

/**
 * Starts a program that cannot outlive this process, and that a terminal's Ctrl-C does not reach. Its output goes to a
 * file, since a pipe to a dead parent would kill it in the middle of shutting down. "close" fires once the watcher,
 * which holds standard output, has gone too.
 */
export function spawnBoundChild(program: string, args: readonly string[], logFd: number): ChildProcess {
  // On Windows, Node puts children in a job that ends with it.
  if (process.platform === "win32") return spawn(program, args, { stdio: ["ignore", logFd, logFd], windowsHide: true });
  const child = spawn("/bin/sh", ["-c", WATCH_THEN_EXEC, "sh", program, ...args], {
    detached: true,
    stdio: ["pipe", "pipe", logFd],
  });
  child.stdout?.resume();
  return child;
}
