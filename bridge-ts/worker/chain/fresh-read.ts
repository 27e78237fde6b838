import { BridgeError } from "../support/errors.ts";
import type { Chain } from "./chain.ts";

/**
 * A request that an outage interrupts is asked again at the block that it named, which by then may be old. So `read`,
 * which must change nothing, is run again where its socket did not last. One that gives out parts of its answer on the
 * way calls `commit` first, which throws while it is to be run again, and ensures that it is not afterwards.
 */
export async function readFresh<T>(chain: Chain, read: (commit: () => void) => Promise<T>): Promise<T> {
  const { node, heads, settings } = chain;
  const unsteady = (): BridgeError =>
    new BridgeError("TimedOut", "The connection to the node was lost again and again during a read. Try again.");
  for (const deadline = Date.now() + settings.requestTimeout; ; ) {
    await heads.fresh();
    const socket = node.socketNumber;
    let isCommitted = false;
    const isCurrent = (): boolean => isCommitted || (socket !== undefined && socket === node.socketNumber);
    try {
      const result = await read(() => {
        if (!isCurrent()) throw unsteady();
        isCommitted = true;
      });
      if (isCurrent()) return result;
    } catch (error) {
      if (isCurrent() || Date.now() >= deadline) throw error;
    }
    if (Date.now() >= deadline) throw unsteady();
  }
}
