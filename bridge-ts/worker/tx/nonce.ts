import { formatAddress } from "../../schema/address.ts";
import { toHex } from "../../schema/bytes.ts";
import { asCount } from "../chain/answers.ts";
import type { Session } from "../chain/session.ts";
import { type Flight, fly } from "./flight.ts";
import { readJournal } from "./journal.ts";
import { isShutOut } from "./refusal.ts";

/** The node counts its own pool. The journal adds what this page and other tabs have signed and it may not have seen. */
export async function nextNonce(session: Session, account: Uint8Array): Promise<number> {
  const [next, journal] = await Promise.all([
    // Nodes refuse a prefix that is not in their registry, even their own chain's. They all take the generic one.
    session.node.request("system_accountNextIndex", [formatAddress(account)]).then(asCount),
    readJournal(session),
  ]);
  const signer = toHex(account);
  for (const entry of journal) if (!entry.settled && entry.signer === signer) fly(session, entry);

  const isLive = ({ entry, failure, isOwn }: Flight): boolean => {
    if (entry.signer !== signer || failure || entry.settled) return false;
    // Another tab's transaction leaves the journal when the node refuses it.
    return entry.death > session.heads.tips().best.number && (isOwn || journal.some(({ hash }) => hash === entry.hash));
  };
  // One that the node will not take back, as after an upgrade, would hold up every later move until it expired.
  // Its nonce is safe to use again: only one of the two can ever be in a block.
  const holdsNonce = async ({ entry, inclusion, isDeparting }: Flight): Promise<boolean> =>
    isDeparting ||
    inclusion !== undefined ||
    session.node.requestOnce("author_submitExtrinsic", [entry.extrinsic]).then(
      () => true,
      (error) => !isShutOut(error),
    );

  const live = [...session.flights.values()].filter(isLive);
  for (let nonce = next; ; nonce++) {
    const holds = await Promise.all(live.filter(({ entry }) => entry.nonce === nonce).map(holdsNonce));
    if (!holds.includes(true)) return nonce;
  }
}
