// Starts or renews a play session. The key is stored before it is funded, so a reload at any point loses no allowance.
import type { Receipt, SendOptions } from "../../protocol/areas/core.ts";
import type { SessionRequest } from "../../protocol/areas/play-session.ts";
import { variantNamed } from "../../schema/spine.ts";
import { variantsOf } from "../../schema/types.ts";
import type { Value } from "../../schema/value.ts";
import { accountSize } from "../chain/accounts.ts";
import { existentialDeposit } from "../chain/names.ts";
import type { Runtime } from "../chain/runtimes.ts";
import { randomKey } from "../keys/key.ts";
import type { KeySet } from "../keys/sealed.ts";
import type { Signer } from "../keys/signer.ts";
import { asBridgeError, BridgeError, ignore } from "../support/errors.ts";
import { within } from "../support/waiting.ts";
import { batchOf, callOf } from "../transactions/calls.ts";
import { encodeCall } from "../transactions/extrinsic.ts";
import type { Caller } from "../transactions/outcome.ts";
import { isOver, type PendingTransaction } from "../transactions/pending-transaction.ts";
import type { AccountQueue, Turn } from "../transactions/queue.ts";
import { send, validateIntent } from "../transactions/send.ts";
import { endIfExpired } from "./end-session.ts";
import { chooseProxyType } from "./proxy-type.ts";
import {
  asProxy,
  delegateInTurn,
  isSessionChange,
  proxyChange,
  SESSION_START,
  type Session,
  type Terms,
} from "./session.ts";
import { grantGuard, storedGrant } from "./session-grant.ts";

/** Sends only what the chain lacks, once the account's earlier transactions that bear on that are in a block. */
export async function startSession(
  session: Session,
  wallet: Signer,
  { allowance, duration, proxyType: wanted }: SessionRequest,
  options: SendOptions,
  caller: Caller,
): Promise<void> {
  const { transactions, queue, player } = session;
  const { chain } = transactions;
  const minimum = existentialDeposit(chain.runtime);
  const proxyType = chooseProxyType(chain, chain.runtime, wanted);
  if (allowance <= minimum)
    throw new BridgeError("InvalidArgument", `The allowance must be above ${minimum}, which an account cannot spend.`);
  let termsChange: { earlier?: Terms; agreed: Terms } | undefined;
  let earlierStarts: PendingTransaction[] = [];

  const agree = (): Promise<void> => {
    const expiresAt = duration === undefined ? undefined : Date.now() + Number(duration);
    termsChange = {
      earlier: session.terms,
      agreed: { version: 1, proxyType, allowance: String(allowance), expiresAt },
    };
    return session.setTerms(termsChange.agreed);
  };
  const restoreTerms = async (): Promise<void> => {
    await session.refresh();
    if (termsChange && JSON.stringify(session.terms) === JSON.stringify(termsChange.agreed))
      await session.setTerms(termsChange.earlier);
  };

  const start = async (turn: Turn): Promise<PendingTransaction | undefined> => {
    // The key's own moves spend the allowance that is to be topped up.
    await turn.after((each) => isSessionChange(each) || each.entry.signer !== queue.account);
    earlierStarts = queue.transactions().filter(({ entry, inclusion }) => entry.name === SESSION_START && inclusion);
    const opened = await session.vault.openOrCreate(() => newKeys(chain.runtime), undefined, turn.signal);
    if (opened.whyTemporary)
      throw new BridgeError(
        "NotSupported",
        "This page cannot store a session key, so a reload would lose its allowance. It needs https and the browser's storage.",
      );
    await within(session.reload(), turn);
    const { key, grant } = session as Session & { key: Signer };
    const others = grant.proxyTypes.filter((type) => type !== proxyType);
    const calls = others.map((type) => proxyChange("remove_proxy", key, type));
    if (!grant.proxyTypes.includes(proxyType)) calls.push(proxyChange("add_proxy", key, proxyType));
    if (grant.remaining < allowance)
      calls.push(callOf("balances", "transfer_keep_alive", key.account, allowance - grant.remaining));
    if (calls.length === 0) return agree().then(() => undefined);
    return send(turn, {
      signer: wallet,
      options,
      name: SESSION_START,
      compose: () => batchOf(calls),
      guard: grantGuard(chain, storedGrant(player, key.account, grant)),
      // Until the player has signed, the terms that they last agreed to stand.
      onSigned: agree,
      progress: caller.progress,
    });
  };

  session.changes++;
  try {
    const validate = (): Promise<void> => validateIntent(queue, { signer: wallet, compose: () => batchOf([]) });
    const transaction = await queue.inTurn({ signal: caller.signal, validate }, start);
    if (transaction) {
      await transactions.receipt(transaction, caller, options.waitForFinality).catch((error) => {
        if (asBridgeError(error).code === "OutcomeUnknown") termsChange = undefined;
        throw error;
      });
    } else if (options.waitForFinality) await awaitEarlierStarts(queue, earlierStarts, caller.signal);
    // From here on the session has started, so nothing may report that it has not.
    termsChange = undefined;
    await within(session.reload(), caller).catch(ignore);
  } finally {
    if (termsChange) await restoreTerms().catch(ignore);
    session.changes--;
    // A time limit that passed meanwhile was left to this call.
    endIfExpired(session);
  }
}

/** A start with nothing to send rests on these, whose blocks a reorganisation may still undo. */
async function awaitEarlierStarts(
  queue: AccountQueue,
  starts: PendingTransaction[],
  signal: AbortSignal,
): Promise<void> {
  await queue.waitUntil(() => starts.every(isOver), signal).catch(ignore);
  if (starts.every(({ inclusion, failure }) => inclusion || failure?.code === "OutcomeUnknown")) return;
  throw new BridgeError("TransactionRejected", "A reorganisation has undone the session's start. Start it again.");
}

/** Sends any call as the player, signed by the session key. */
export async function submitInSession(
  session: Session,
  call: Value,
  options: SendOptions,
  caller: Caller,
): Promise<Receipt> {
  const { transactions, queue } = session;
  const { chain } = transactions;
  const validate = async (): Promise<unknown> => encodeCall(chain, (await chain.stateAt()).runtime, call);
  const transaction = await queue.inTurn({ signal: caller.signal, validate }, async (turn) => {
    const delegate = await delegateInTurn(session, turn);
    if (!delegate)
      throw new BridgeError("SessionNotActive", "No play session is active. Call Sage.Session.Start first.");
    return send(turn, {
      signer: delegate.key,
      options,
      compose: () => asProxy(delegate, call),
      progress: caller.progress,
    });
  });
  return transactions.receipt(transaction, caller, options.waitForFinality);
}

/** Ed25519 signs several times as fast as sr25519, which keeps the bridge free for the next move. */
function newKeys(runtime: Runtime): KeySet {
  if (accountSize(runtime) === 20) return [randomKey("Ethereum")];
  return [
    randomKey(variantNamed(variantsOf(runtime.types, runtime.extrinsic.signature), "Ed25519") ? "Ed25519" : "Sr25519"),
  ];
}
