// Transactions that are signed elsewhere. Nothing is kept between the two halves, so a reload may come between them.
import type { UnsignedTransaction } from "../../protocol/areas/calls.ts";
import type { SendOptions } from "../../protocol/areas/core.ts";
import { parseAddress } from "../../schema/address.ts";
import { fromHex } from "../../schema/bytes.ts";
import { under } from "../../schema/scale/error.ts";
import type { Value } from "../../schema/value.ts";
import { systemPallet } from "../chain/names.ts";
import type { Session } from "../chain/session.ts";
import { readValueAt, slot } from "../chain/storage.ts";
import { BridgeError, ignore } from "../support/errors.ts";
import { field, integerOf } from "../support/fields.ts";
import { within } from "../support/waiting.ts";
import type { Scheme } from "../wallet/signer.ts";
import { lifetimeOf } from "./era.ts";
import { accountSize } from "./estimate.ts";
import { assembleExtrinsic, chainSignature } from "./extrinsic.ts";
import { type Flight, fly } from "./flight.ts";
import { writeDown } from "./journal.ts";
import { nextNonce } from "./nonce.ts";
import { buildPayload } from "./payload.ts";
import { encodeCall, journalEntry, launch } from "./send.ts";

export async function prepare(
  session: Session,
  value: Value,
  address: string,
  options: SendOptions,
  chosenNonce?: number,
): Promise<UnsignedTransaction> {
  const signer = parseAddress(address);
  const { runtime } = await session.stateAt();
  if (signer.length !== accountSize(runtime))
    throw new BridgeError("InvalidArgument", `This chain's accounts have ${accountSize(runtime)} bytes.`);
  const call = encodeCall(session, runtime, value);
  const nonce = chosenNonce ?? (await nextNonce(session, signer));
  const { json, bytes, extra } = buildPayload(session, runtime, { signer, call, nonce, options });
  const isMortal = options.lifetime !== 0;
  const start = isMortal ? Number(json.blockNumber) : session.heads.tips().finalized.number;
  const { birth, death } = lifetimeOf(fromHex(json.era), start);
  return {
    signer: json.address,
    nonce,
    lastBlock: isMortal ? death : undefined,
    payload: bytes,
    // Only the signature comes back, so a wallet must not change anything.
    payloadJson: JSON.stringify({ ...json, withSignedTransaction: false }),
    genesis: session.genesis,
    birth,
    call,
    extra,
  };
}

export async function sendSigned(
  session: Session,
  transaction: UnsignedTransaction,
  signature: Uint8Array,
  scheme: Scheme,
  signal: AbortSignal,
): Promise<Flight> {
  const { genesis, birth, lastBlock: death = Number.MAX_SAFE_INTEGER, extra, call } = transaction;
  if (genesis !== session.genesis)
    throw new BridgeError("WrongChain", "The transaction was prepared for another chain. Nothing was sent.");
  const signer = parseAddress(transaction.signer);
  const { runtime, header } = await within(session.stateAt(), { signal });
  let proof: Uint8Array;
  try {
    proof = chainSignature(runtime, signature, scheme);
  } catch (error) {
    throw under(`the ${scheme} signature of ${signature.length} bytes`, error);
  }
  const extrinsic = assembleExtrinsic(runtime, signer, proof, extra, call);
  const entry = { ...journalEntry(session, runtime, extrinsic, birth), birth, death };
  const place = slot(runtime, systemPallet(runtime), "Account", signer);
  const account = await within(readValueAt(session.node, place, header.hash), { signal });
  const mayBePast = header.number >= death || integerOf(field(account, "nonce")) > entry.nonce;
  if (!mayBePast) return launch(session, entry, [], ignore);
  // A node would refuse it even if it had been submitted before and had happened. Only the blocks can tell.
  await writeDown(session, entry);
  return fly(session, entry);
}
