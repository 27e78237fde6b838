import { stat } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";

const FILE_POLL_MS = 200;
const NODE_POLL_MS = 6_000;

/**
 * Calls `rerun` now, and again after each change to `files`, until the process is interrupted. With `pollsNode` it is
 * also called once a block, to catch a runtime upgrade. Polling sees what file events miss: an editor that saves by
 * renaming, a link, a network drive.
 */
export async function watch(files: string[], pollsNode: boolean, rerun: () => Promise<void>): Promise<void> {
  const stamp = async (file: string): Promise<string> => {
    const status = await stat(file).catch(() => undefined);
    return `${status?.ino} ${status?.size} ${status?.ctimeMs} ${status?.mtimeMs}`;
  };
  let stopped = false;
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => {
      stopped = true;
    });
  }
  let built: string | undefined;
  let previous: string | undefined;
  let lastRun = 0;
  while (!stopped) {
    const now = (await Promise.all(files.map(stamp))).join();
    // A file that changed since the last look may still be half written.
    const isSettled = now === (previous ?? now);
    if (isSettled && (now !== built || (pollsNode && Date.now() - lastRun > NODE_POLL_MS))) {
      built = now;
      await rerun();
      lastRun = Date.now();
    }
    previous = now;
    await sleep(FILE_POLL_MS);
  }
}
