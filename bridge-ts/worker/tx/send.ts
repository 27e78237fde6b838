// Takes a call from the account's queue to the node: nonce, signature, journal, submission.
import type { SendOptions } from "../../protocol/areas/core.ts";
import { equalBytes, type Hex, toHex } from "../../schema/bytes.ts";
import { encode } from "../../schema/scale/encode.ts";
import { ScaleError } from "../../schema/scale/error.ts";
import type { Value } from "../../schema/value.ts";
import { hashOf } from "../chain/heads.ts";
import { resolveRoles } from "../chain/roles.ts";
import type { Runtime } from "../chain/runtimes.ts";
import type { BlockState, Session } from "../chain/session.ts";
import type { Call } from "../handler.ts";
import { BridgeError } from "../support/errors.ts";
import { integerOf } from "../support/fields.ts";
import { eitherSignal, within } from "../support/waiting.ts";
import type { Signer, TransactionSignature } from "../wallet/signer.ts";
import { suits } from "../wallet/wallet.ts";
import { lifetimeOf } from "./era.ts";
import { assembleExtrinsic, chainSignature, readExtrinsic } from "./extrinsic.ts";
import { type Flight, fly } from "./flight.ts";
import { type JournalEntry, writeDown } from "./journal.ts";
import { nextNonce } from "./nonce.ts";
import { buildPayload, type Draft } from "./payload.ts";

export interface Order {
  /** By default, the account that is selected when the order is placed. */
  signer?: Signer;
  options: SendOptions;
  /** What the journal calls it. By default, the pallet and the call. */
  name?: string;
  /** The call, as a value. It is asked for again once it is this order's turn, since the runtime may have changed. */
  compose(session: Session, runtime: Runtime): Value;
  /** Runs once it is this order's turn, and may keep it waiting. A key that it gives signs in the account's place. */
  ready?(session: Session, account: Uint8Array, signal: AbortSignal): Promise<Signer | undefined>;
  /** Runs beside the request for the nonce, just before the prompt, and may refuse the order. */
  check?(session: Session, state: BlockState, draft: Omit<Draft, "nonce">): Promise<void>;
  /** Runs once the call is signed, just before it is sent, and may still refuse the order. */
  recheck?(session: Session, state: BlockState, extrinsic: Uint8Array): Promise<void>;
}

export function encodeCall(session: Session, runtime: Runtime, call: Value): Uint8Array {
  return encode(runtime.types, runtime.extrinsic.call, resolveRoles(session, runtime, call));
}

/** Call it before any `await`, so that orders keep their sequence. A throw means that nothing was sent. */
export async function signAndSend(call: Call, order: Order): Promise<{ session: Session; flight: Flight }> {
  // Of two things missing, the chain is the one to mend first.
  if (call.client.connection.status() === "Disconnected") await call.client.connection.session();
  const { signer: owner = call.client.wallet.signer(), options } = order;
  const turn = call.client.queues.join(owner.account);
  let release = (): void => undefined;
  try {
    const session = await within(call.client.connection.session(), { signal: call.signal });
    const either = eitherSignal(call.signal, session.closed);
    const { signal } = either;
    release = either.release;
    if (!suits(session, owner))
      throw new BridgeError("AccountUnavailable", "The account does not work on this chain. Select another.");
    const encodeFor = ({ runtime }: BlockState): Uint8Array =>
      encodeCall(session, runtime, order.compose(session, runtime));
    // A faulty call need not wait behind other prompts to be refused.
    encodeFor(await within(session.stateAt(), { signal }));

    const timeout = call.client.settings.transactionTimeout;
    const onTimeout = (): BridgeError =>
      new BridgeError("WalletBusy", "Another tab is still signing for this account. Nothing was sent.");
    await turn.begin({ signal, timeout, onTimeout });
    const signer = (await order.ready?.(session, owner.account, signal)) ?? owner;
    const state = await within(session.stateAt(), { signal });
    const draft = { signer: signer.account, call: encodeFor(state), options };
    const [nonce] = await within(
      Promise.all([nextNonce(session, signer.account), order.check?.(session, state, draft)]),
      { signal },
    );

    const before = await blocksSoFar(session);
    const payload = buildPayload(session, state.runtime, { ...draft, nonce });
    const notBefore = Math.max(session.heads.tips().finalized.number, Number(payload.json.blockNumber));
    call.progress({ stage: "WaitingForSignature" });
    const signed = await signer.signTransaction(payload, signal);
    signal.throwIfAborted();
    const extrinsic = finishSigning(state.runtime, signer, draft.call, payload.extra, signed);
    if (order.recheck)
      await within(order.recheck(session, await within(session.stateAt(), { signal }), extrinsic), { signal });
    const entry = journalEntry(session, state.runtime, extrinsic, notBefore, order.name);
    return { session, flight: await launch(session, entry, before, turn.end) };
  } catch (error) {
    turn.end();
    throw error;
  } finally {
    release();
  }
}

/** Journals signed bytes and sends them. `onSent` runs once the node has answered, or has failed to. */
export async function launch(
  session: Session,
  entry: JournalEntry,
  before: Hex[],
  onSent: () => void,
): Promise<Flight> {
  await writeDown(session, entry);
  return fly(session, entry, { before, first: { onSent } });
}

/** `notBefore` is a block that had been reached when it was signed. A reorganisation may have left the best one lower. */
export function journalEntry(
  session: Session,
  runtime: Runtime,
  bytes: Uint8Array,
  notBefore: number,
  name?: string,
): JournalEntry {
  const { signer, extensions, pallet, name: callName } = readExtrinsic(runtime, bytes);
  if (!signer) throw new ScaleError("the transaction is not signed by an account");
  const era = (extensions.get("CheckMortality") ?? extensions.get("CheckEra"))?.bytes;
  return {
    version: 1,
    genesis: session.genesis,
    hash: hashOf(bytes),
    extrinsic: toHex(bytes),
    signer: toHex(signer),
    nonce: Number(integerOf(extensions.get("CheckNonce")?.value)),
    ...lifetimeOf(era, era?.[0] ? Math.max(session.heads.tips().best.number, notBefore) : notBefore),
    name: name ?? `${pallet}.${callName}`,
    signedAt: Date.now(),
    settled: false,
  };
}

/** The blocks that are not final yet, as far as they are known without asking. */
async function blocksSoFar({ heads }: Session): Promise<Hex[]> {
  const { best, finalized } = heads.tips();
  const hashes: Hex[] = [];
  for (let block = best; block.number > finalized.number; ) {
    hashes.push(block.hash);
    block = (await heads.known(block.parentHash)?.catch(() => undefined)) ?? finalized;
  }
  return hashes;
}

function finishSigning(
  runtime: Runtime,
  signer: Signer,
  call: Uint8Array,
  extra: Uint8Array,
  signed: TransactionSignature,
): Uint8Array {
  try {
    const whole = signed.signedTransaction;
    if (!whole)
      return assembleExtrinsic(
        runtime,
        signer.account,
        chainSignature(runtime, signed.signature, signer.scheme),
        extra,
        call,
      );
    // A wallet may change the tip, the era or the metadata hash, but not what the move is or whose.
    const returned = readExtrinsic(runtime, whole);
    if (!equalBytes(returned.callBytes, call)) throw new ScaleError("it holds another call");
    if (!returned.signer || !equalBytes(returned.signer, signer.account))
      throw new ScaleError("it is from another account");
    return whole;
  } catch (error) {
    if (!(error instanceof ScaleError)) throw error;
    throw new BridgeError("WalletFailed", `What the wallet signed cannot be used: ${error.message}. Nothing was sent.`);
  }
}
