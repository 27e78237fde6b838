// A node can keep answering while its heads stop: it drops a subscription that lags, without a word, and one that
// has lost its peers has no heads to send. Either way the cure is another socket.
import type { Hex } from "../../schema/bytes.ts";
import { BridgeError, ignore } from "../support/errors.ts";
import { sleep } from "../support/waiting.ts";
import { asObject } from "./answers.ts";
import type { Node } from "./node.ts";

/** The hashes that the node last sent. */
export interface Notified {
  best?: Hex;
  finalized?: Hex;
}

const CURRENT_TIP = { best: "chain_getBlockHash", finalized: "chain_getFinalizedHead" } as const;

export async function watchHeads(
  node: Node,
  notified: Notified,
  interval: () => number,
  closed: AbortSignal,
): Promise<never> {
  const complaintAbout = async (tip: keyof Notified): Promise<string | undefined> => {
    const [current, health] = await Promise.all([
      node.request(CURRENT_TIP[tip], []),
      tip === "best" ? node.request("system_health", []).then(asObject).catch(ignore) : undefined,
    ]);
    if (current !== notified[tip]) return "The node has stopped reporting new blocks.";
    return health?.shouldHavePeers === true && health.peers === 0 ? "The node has lost its peers." : undefined;
  };

  let complaint: { tip: keyof Notified; text: string } | undefined;
  for (;;) {
    const earlier = { ...notified };
    await sleep(interval(), closed);
    const still = (["best", "finalized"] as const).filter((tip) => notified[tip] === earlier[tip] && !node.problem);
    // A head may have been on its way at the first look, so it takes a second.
    const isConfirmed = complaint !== undefined && still.includes(complaint.tip);
    if (complaint && isConfirmed) node.leave(new BridgeError("ConnectionFailed", complaint.text));
    complaint = undefined;
    for (const tip of isConfirmed ? [] : still) {
      const text = await complaintAbout(tip).catch(ignore);
      if (text && notified[tip] === earlier[tip]) complaint = { tip, text };
    }
  }
}
