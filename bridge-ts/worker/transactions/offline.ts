// Transactions that are signed elsewhere. Nothing is kept between the two halves, so a reload may come between them.
import type { UnsignedTransaction } from "../../protocol/areas/calls.ts";
import type { SendOptions } from "../../protocol/areas/core.ts";
import { parseAddress } from "../../schema/address.ts";
import { fromHex, toHex } from "../../schema/bytes.ts";
import { under } from "../../schema/scale/error.ts";
import type { Value } from "../../schema/value.ts";
import { accountSize, readAccount } from "../chain/accounts.ts";
import type { Scheme } from "../keys/signer.ts";
import { BridgeError } from "../support/errors.ts";
import { within } from "../support/waiting.ts";
import { lifetimeOf } from "./era.ts";
import { assembleExtrinsic, chainSignature, encodeCall } from "./extrinsic.ts";
import { sendFirst } from "./first-send.ts";
import { chooseNonce } from "./nonce.ts";
import type { Caller } from "./outcome.ts";
import { buildPayload } from "./payload.ts";
import type { Pending } from "./pending.ts";
import type { PendingTransaction } from "./pending-transaction.ts";
import { journalEntry } from "./signing.ts";
import type { Transactions } from "./transactions.ts";

export async function prepare(
  pending: Pending,
  value: Value,
  address: string,
  options: SendOptions,
  chosenNonce?: number,
): Promise<UnsignedTransaction> {
  const { chain } = pending;
  const signer = parseAddress(address);
  const { runtime } = await chain.stateAt();
  if (signer.length !== accountSize(runtime))
    throw new BridgeError("InvalidArgument", `This chain's accounts have ${accountSize(runtime)} bytes.`);
  const call = encodeCall(chain, runtime, value);
  await pending.sync();
  const nonce = chosenNonce ?? (await chooseNonce(pending, toHex(signer))).nonce;
  const { json, bytes, extra } = buildPayload(chain, runtime, { signer, call, nonce, options });
  const isMortal = options.lifetime !== 0;
  const start = isMortal ? Number(json.blockNumber) : chain.heads.tips().finalized.number;
  const { birth, death } = lifetimeOf(fromHex(json.era), start);
  return {
    signer: json.address,
    nonce,
    lastBlock: isMortal ? death : undefined,
    payload: bytes,
    // Only the signature comes back, so a wallet must not change anything.
    payloadJson: JSON.stringify({ ...json, withSignedTransaction: false }),
    genesis: chain.genesis,
    birth,
    call,
    extra,
  };
}

export function sendSigned(
  { chain, pending, queueOf }: Transactions,
  unsigned: UnsignedTransaction,
  signature: Uint8Array,
  scheme: Scheme,
  caller: Caller,
): Promise<PendingTransaction> {
  const { genesis, birth, lastBlock: death = Number.MAX_SAFE_INTEGER, extra, call } = unsigned;
  if (genesis !== chain.genesis)
    throw new BridgeError("WrongChain", "The transaction was prepared for another chain. Nothing was sent.");
  const signer = parseAddress(unsigned.signer);
  return queueOf(signer).inTurn({ signal: caller.signal }, async (turn) => {
    const state = await within(chain.stateAt(), turn);
    let proof: Uint8Array;
    try {
      proof = chainSignature(state.runtime, signature, scheme);
    } catch (error) {
      throw under(`the ${scheme} signature of ${signature.length} bytes`, error);
    }
    const extrinsic = assembleExtrinsic(state.runtime, signer, proof, extra, call);
    const signed = journalEntry(chain, state.runtime, extrinsic, birth);
    const entry = { ...signed, account: signed.signer, birth, death, signedAtBlock: birth, signedElsewhere: true };
    const { nonce } = await within(readAccount(chain.node, state, signer), turn);
    const onSent = (): void => caller.progress?.({ stage: "Submitted", transactionHash: entry.hash });
    const isFollowed = pending.all().some((each) => each.entry.hash === entry.hash);
    // A node would refuse it even if it had been submitted before and had happened. Only the blocks can tell.
    if (isFollowed || state.header.number >= death || nonce > entry.nonce) {
      if (!isFollowed) await pending.journal.add(entry);
      onSent();
      return pending.resume(entry);
    }
    const transaction = pending.add(entry, undefined);
    await sendFirst(turn, transaction, { earlierBlocks: [], onSent });
    return transaction;
  });
}
