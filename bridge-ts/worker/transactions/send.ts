// Takes one intent, in its turn, to the node: order, nonce, check, signature, guard, journal, submission.
import type { Progress, SendOptions } from "../../protocol/areas/core.ts";
import { toHex } from "../../schema/bytes.ts";
import type { Value } from "../../schema/value.ts";
import type { BlockState } from "../chain/chain.ts";
import { readFresh } from "../chain/fresh-read.ts";
import type { Runtime } from "../chain/runtimes.ts";
import { type Signer, suits } from "../keys/signer.ts";
import { asBridgeError, BridgeError } from "../support/errors.ts";
import { within } from "../support/waiting.ts";
import { encodeCall } from "./extrinsic.ts";
import { mayRunShort } from "./fees.ts";
import { sendFirst } from "./first-send.ts";
import type { Guard } from "./guard.ts";
import { chooseNonce } from "./nonce.ts";
import type { Draft } from "./payload.ts";
import { mayBeInPool, type PendingTransaction } from "./pending-transaction.ts";
import type { AccountQueue, Turn } from "./queue.ts";
import { replaced } from "./refusal.ts";
import { blocksSoFar, distinctPayload, finishSigning, journalEntry } from "./signing.ts";

/** Something that an account wants done on chain. */
export interface Intent {
  signer: Signer;
  options: SendOptions;
  /** What the journal calls it. By default, the pallet and the call. */
  name?: string;
  /** The call, as a value. It is asked for as late as can be, since the runtime may change. */
  compose(runtime: Runtime): Value;
  /** Runs beside the request for the nonce, just before the prompt, and throws to refuse the intent. */
  check?(state: BlockState): Promise<void>;
  guard?: Guard;
  /** Runs once it is signed, before it is stored or sent. */
  onSigned?(transaction: PendingTransaction, signedAt: BlockState): unknown;
  progress?(progress: Progress): void;
}

/** Takes a turn and sends. Call it before any `await`, so that intents keep their order. */
export function enqueue(queue: AccountQueue, intent: Intent, signal: AbortSignal): Promise<PendingTransaction> {
  const validate = (): Promise<void> => validateIntent(queue, intent);
  return queue.inTurn({ signal, validate }, (turn) => send(turn, intent));
}

export async function validateIntent(queue: AccountQueue, intent: Pick<Intent, "signer" | "compose">): Promise<void> {
  const { chain } = queue.pending;
  if (!suits(chain, intent.signer))
    throw new BridgeError("AccountUnavailable", "The account does not work on this chain. Select another.");
  const { runtime } = await chain.stateAt();
  encodeCall(chain, runtime, intent.compose(runtime));
}

/** Ends once the node has answered. A throw means that it did not happen. */
export async function send(turn: Turn, intent: Intent): Promise<PendingTransaction> {
  const { queue, signal } = turn;
  const { pending } = queue;
  const { chain } = pending;
  const { signer, guard } = intent;
  const { state, draft } = await draftInOrder(turn, intent);

  const earlierBlocks = await blocksSoFar(chain);
  const known = [...turn.journal, ...pending.all().map(({ entry }) => entry)];
  const payload = distinctPayload(chain, state.runtime, draft, known);
  const notBefore = Math.max(chain.heads.tips().finalized.number, Number(payload.json.blockNumber));
  intent.progress?.({ stage: "WaitingForSignature" });
  const signature = await signer.signTransaction(payload, signal);
  signal.throwIfAborted();
  const extrinsic = finishSigning(state.runtime, signer, draft.call, payload.extra, signature);
  const entry = journalEntry(chain, state.runtime, extrinsic, notBefore, intent.name);
  // Where the chain has no tip, or the wallet set its own, the bytes may be those of an earlier intent after all.
  if (known.some(({ hash }) => hash === entry.hash)) throw replaced();

  const transaction = pending.add({ ...entry, account: queue.account, guard: guard?.stored }, guard);
  try {
    await intent.onSigned?.(transaction, state);
  } catch (error) {
    pending.discard(transaction, asBridgeError(error));
    throw error;
  }
  const onSent = (): void => intent.progress?.({ stage: "Submitted", transactionHash: entry.hash });
  await sendFirst(turn, transaction, { earlierBlocks, onSent });
  return transaction;
}

/** Waits until the intent can be signed without overtaking, or crowding out, an earlier one. */
async function draftInOrder(turn: Turn, intent: Intent): Promise<{ state: BlockState; draft: Draft }> {
  const { queue, signal } = turn;
  const { pending } = queue;
  const { chain } = pending;
  const { signer, options } = intent;
  const own = toHex(signer.account);
  const inPool = (): PendingTransaction[] => pending.awaitingBlock(own).filter(({ stall }) => !stall);

  for (;;) {
    // Nonces order only one signer's transactions.
    await turn.after(({ entry }) => entry.signer !== own && !entry.signedElsewhere);
    await queue.waitUntil(() => inPool().length < (queue.poolRoom ?? Infinity), signal);
    const reading = readFresh(chain, async () => {
      const state = await chain.stateAt();
      const call = encodeCall(chain, state.runtime, intent.compose(state.runtime));
      const ahead = inPool().filter(({ entry }) => !entry.signedElsewhere);
      const [choice, isShort] = await Promise.all([
        chooseNonce(pending, own),
        mayRunShort(chain, state, { signer, call, options }, ahead),
        intent.check?.(state),
      ]);
      return { state, call, unpaid: isShort ? ahead : [], ...choice };
    });
    const { state, call, unpaid, nonce, toSupersede, behindGap } = await within(reading, { signal });
    const haveLeftPool = (awaited: PendingTransaction[]): boolean => !inPool().some((each) => awaited.includes(each));
    const isGapFilled = (): boolean => inPool().some(({ entry }) => entry.nonce === nonce);
    const isGapClear = (): boolean => !behindGap.some((each) => mayBeInPool(each, chain.heads.tips().best));
    if (behindGap.length > 0) await queue.waitUntil(() => isGapClear() || isGapFilled(), signal);
    else if (unpaid.length > 0) await queue.waitUntil(() => haveLeftPool(unpaid), signal);
    else {
      await turn.supersede(toSupersede);
      return { state, draft: { signer: signer.account, call, nonce, options } };
    }
  }
}
