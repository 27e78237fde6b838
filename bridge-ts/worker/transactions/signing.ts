// From a call to signed bytes and their entry in the journal.
import { concatBytes, equalBytes, type Hex, toHex } from "../../schema/bytes.ts";
import { ScaleError } from "../../schema/scale/error.ts";
import type { Chain } from "../chain/chain.ts";
import { hashOf } from "../chain/header.ts";
import type { Runtime } from "../chain/runtimes.ts";
import type { Signer, TransactionSignature } from "../keys/signer.ts";
import { BridgeError } from "../support/errors.ts";
import { integerOf } from "../support/fields.ts";
import { lifetimeOf } from "./era.ts";
import { assembleExtrinsic, chainSignature, readExtrinsic } from "./extrinsic.ts";
import type { JournalEntry } from "./journal.ts";
import { buildPayload, type Draft, type Payload } from "./payload.ts";

/**
 * Most schemes sign alike each time, and two intents must not become one transaction. So where a known transaction has
 * the same payload, the tip is raised by the smallest unit.
 */
export function distinctPayload(chain: Chain, runtime: Runtime, draft: Draft, known: JournalEntry[]): Payload {
  const rivals = known.filter(({ signer, nonce }) => signer === toHex(draft.signer) && nonce === draft.nonce);
  for (let raise = 0; ; raise++) {
    const options = { ...draft.options, tip: draft.options.tip + BigInt(raise) };
    const payload = buildPayload(chain, runtime, { ...draft, options });
    const isRepeat = ({ extrinsic }: JournalEntry): boolean =>
      extrinsic.endsWith(toHex(concatBytes([payload.extra, draft.call])).slice(2));
    if (raise === rivals.length || !rivals.some(isRepeat)) return payload;
  }
}

/** `notBefore` is a block that had been reached when it was signed. A reorganisation may have left the best one lower. */
export function journalEntry(
  chain: Chain,
  runtime: Runtime,
  bytes: Uint8Array,
  notBefore: number,
  name?: string,
): JournalEntry {
  const { signer, extensions, pallet, name: callName } = readExtrinsic(runtime, bytes);
  if (!signer) throw new ScaleError("the transaction is not signed by an account");
  const era = (extensions.get("CheckMortality") ?? extensions.get("CheckEra"))?.bytes;
  return {
    version: 2,
    genesis: chain.genesis,
    hash: hashOf(bytes),
    extrinsic: toHex(bytes),
    signer: toHex(signer),
    nonce: Number(integerOf(extensions.get("CheckNonce")?.value)),
    ...lifetimeOf(era, era?.[0] ? Math.max(chain.heads.tips().best.number, notBefore) : notBefore),
    name: name ?? `${pallet}.${callName}`,
    signedAt: Date.now(),
    signedAtBlock: chain.heads.tips().best.number,
    settled: false,
  };
}

/** The blocks that are not final yet, as far as they are known without asking. */
export async function blocksSoFar({ heads }: Chain): Promise<Hex[]> {
  const { best, finalized } = heads.tips();
  const hashes: Hex[] = [];
  for (let block = best; block.number > finalized.number; ) {
    hashes.push(block.hash);
    block = (await heads.known(block.parentHash)?.catch(() => undefined)) ?? finalized;
  }
  return hashes;
}

export function finishSigning(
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
