// Ends a play session. The key is forgotten only once a final block shows that it holds nothing, so a reload at any
// point loses neither the allowance nor the means to remove the proxy.
import type { SendOptions } from "../../protocol/areas/core.ts";
import type { Signer } from "../keys/signer.ts";
import { asBridgeError, ignore } from "../support/errors.ts";
import { within } from "../support/waiting.ts";
import { batchOf, callOf } from "../transactions/calls.ts";
import type { Caller } from "../transactions/outcome.ts";
import { isOver, type PendingTransaction } from "../transactions/pending-transaction.ts";
import type { Turn } from "../transactions/queue.ts";
import { send } from "../transactions/send.ts";
import {
  asProxy,
  hasExpired,
  isSessionChange,
  proxyChange,
  SESSION_END,
  type Session,
  withoutPrompt,
} from "./session.ts";

const UNTIL_FINAL: SendOptions = { tip: 0n, waitForFinality: true };

/** Does what the key can do alone, since no prompt may come unasked. */
export function endIfExpired(session: Session): void {
  if (!session.terms || !hasExpired(session.terms) || session.changes > 0) return;
  endSession(session, undefined, { signal: session.transactions.chain.closed }).catch(ignore);
}

/** Takes up to three turns, so that other intents need not wait for its blocks to be final. */
export async function endSession(session: Session, wallet: Signer | undefined, caller: Caller): Promise<void> {
  const { transactions, queue, player } = session;
  const { signal } = caller;
  const intent = { options: UNTIL_FINAL, name: SESSION_END };
  const isRenewed = (): boolean => session.terms !== undefined && !hasExpired(session.terms);
  const reload = (): Promise<void> => within(session.reload(), { signal });
  const sendInTurn = async (action: (turn: Turn) => Promise<PendingTransaction | undefined>): Promise<void> => {
    const transaction = await queue.inTurn({ signal }, action);
    if (transaction) await transactions.receipt(transaction, caller, true);
  };

  // The moves made before this turn are still the key's to sign, and those after it the wallet's.
  const leaveByKey = async (turn: Turn): Promise<PendingTransaction | undefined> => {
    await turn.after(isSessionChange);
    await reload();
    const { key, terms, grant } = session;
    // Only the player ends a session that another tab has renewed.
    if (!wallet && isRenewed()) return undefined;
    if (terms && !hasExpired(terms)) await session.setTerms({ ...terms, expiresAt: Date.now() });
    if (!key || grant.remaining === 0n) return undefined;
    const removals = grant.proxyTypes.map((proxyType) =>
      asProxy({ player, key, proxyType }, proxyChange("remove_proxy", key, proxyType)),
    );
    const call = batchOf([...removals, callOf("balances", "transfer_all", player, false)]);
    return send(turn, { ...intent, signer: key, compose: () => call, progress: withoutPrompt(caller) });
  };

  const removeByWallet = async (turn: Turn, signer: Signer): Promise<PendingTransaction | undefined> => {
    await reload();
    if (isRenewed()) return undefined;
    await turn.after(isSessionChange);
    await reload();
    const { key, grant } = session;
    if (!key || grant.proxyTypes.length === 0) return undefined;
    const call = batchOf(grant.proxyTypes.map((type) => proxyChange("remove_proxy", key, type)));
    return send(turn, { ...intent, signer, compose: () => call, progress: caller.progress });
  };

  // Another tab may be starting a session with this key. It holds its turn until that is in the journal.
  const forget = async (): Promise<void> => {
    const isUnsettled = queue.transactions().some((each) => isSessionChange(each) && !isOver(each));
    await reload();
    if (isUnsettled || session.grant.proxyTypes.length > 0 || isRenewed()) return;
    await session.setTerms(undefined);
    // What is too little to send home goes towards the next session's allowance.
    if (session.grant.remaining === 0n) await session.vault.remove();
    await reload();
  };

  session.changes++;
  try {
    // Some proxy types may not remove themselves, and a spent key cannot pay to. The wallet then does it.
    await sendInTurn(leaveByKey).catch((error) => {
      const { code, details } = asBridgeError(error);
      if (!details.receipt && code !== "CannotPayFee") throw error;
    });
    await reload();
    if (!session.key || isRenewed()) return;
    if (wallet && session.grant.proxyTypes.length > 0) await sendInTurn((turn) => removeByWallet(turn, wallet));
    await queue.awaitFinality(isSessionChange, signal);
    await queue.inTurn({ signal }, forget);
  } finally {
    session.changes--;
  }
}
