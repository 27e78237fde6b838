// The fault run's record of the chain, as unmodified @polkadot/api reads it. Blocks are read as they become final,
// since the node prunes them soon after.
import { Metadata, TypeRegistry } from "@polkadot/types";
import { hexToU8a } from "@polkadot/util";
import { blake2AsHex } from "@polkadot/util-crypto";
import type { FaultProxy } from "../../fault-proxy.ts";
import { keep, resource } from "../resources.ts";
import { witness } from "./witness.ts";

interface Ledger {
  /** The API's own misreads older blocks after an upgrade. This one stays, as the run's upgrade only adds a type. */
  registry: TypeRegistry;
  readUpTo: number;
  transactions: object[];
}

const ledgerOf = (url: string) => resource<Ledger>(`ledger of ${url}`);

/** The record starts after the block that is final now. */
export async function openLedger(url: string) {
  const api = await witness(url);
  const registry = new TypeRegistry();
  registry.setMetadata(new Metadata(registry, await api.rpc("state_getMetadata")));
  keep({ registry, readUpTo: await finalNumber(api), transactions: [] }, `ledger of ${url}`);
}

/** Runs a control, records what has become final, and gives the best block's number. */
export async function controlAndRecord(url: string, method: string, params: unknown[]) {
  const api = await witness(url);
  const ledger = ledgerOf(url);
  await api.rpc(method, ...params);
  for (const last = await finalNumber(api); ledger.readUpTo < last; )
    ledger.transactions.push(...(await readBlock(api, ledger.registry, ++ledger.readUpTo)));
  return Number((await api.rpc("chain_getHeader")).number);
}

export const recordedTransactions = (url: string) => ledgerOf(url).transactions;

/** What reached the node through a proxy. */
export function recordedSubmissions(url: string, proxy: string) {
  const { registry } = ledgerOf(url);
  return resource<FaultProxy>(proxy).submissions.map(({ extrinsic, ...seen }) => ({
    ...seen,
    hash: blake2AsHex(extrinsic),
    identity: describe(registry.createType("Extrinsic", extrinsic).method).identity,
  }));
}

/** The hashes of what the last blocks hold. */
export async function hashesInLastBlocks(url: string, count: number) {
  const api = await witness(url);
  const hashes: string[] = [];
  for (let left = count, at = await api.rpc("chain_getBlockHash"); left > 0; left--) {
    const { block } = await api.rpc("chain_getBlock", at);
    hashes.push(...block.extrinsics.map((extrinsic) => blake2AsHex(extrinsic)));
    at = block.header.parentHash;
  }
  return hashes;
}

const finalNumber = async (api) =>
  Number((await api.rpc("chain_getHeader", await api.rpc("chain_getFinalizedHead"))).number);

async function readBlock(api, registry: TypeRegistry, number: number) {
  const blockHash = await api.rpc("chain_getBlockHash", number);
  const { block } = await api.rpc("chain_getBlock", blockHash);
  if (block.extrinsics.length === 1) return [];
  const { query } = api;
  const read = async (type: string, key: string, at = blockHash) =>
    registry.createType(type, hexToU8a(await api.rpc("state_getStorage", key, at)));
  const [records, time, lastId] = await Promise.all([
    read("Vec<EventRecord>", query.system.events.key()),
    read("u64", query.timestamp.now.key()),
    read("u32", query.sage.lastAssetId.key(), block.header.parentHash),
  ]);
  const lastIdBefore = lastId.toNumber();
  const transactions = block.extrinsics.slice(1).map(async (bytes, position) => {
    const index = position + 1;
    const { signer, method } = registry.createType("Extrinsic", bytes);
    const events = records.flatMap(({ phase, event }) =>
      phase.isApplyExtrinsic && phase.asApplyExtrinsic.eq(index) ? event : [],
    );
    const fieldsOf = (name: string) => events.find((event) => event.method === name)?.data;
    const inner = fieldsOf("ProxyExecuted")?.[0];
    const error = fieldsOf("ExtrinsicFailed")?.[0] ?? (inner?.isErr ? inner.asErr : undefined);
    const { key, ...call } = describe(method);
    return {
      ...call,
      ...{ hash: blake2AsHex(bytes), block: number, blockHash, index, lastIdBefore, time: time.toNumber() },
      signer: `${signer}`,
      method: method.toHex(),
      error: error && (error.isModule ? registry.findMetaError(error.asModule).name : `${error}`),
      fee: fieldsOf("TransactionFeePaid")[1].toNumber(),
      price: fieldsOf("AssetTraded")?.[3].toNumber() ?? 0,
      keyBalance: key && (await read("FrameSystemAccountInfo", query.system.account.key(key))).data.free.toNumber(),
    };
  });
  return Promise.all(transactions);
}

/** `identity` is the name that the run gives the operation behind a call. */
function describe(call): { identity: string; inputs?: number[]; mints?: boolean; key?: string } {
  const calls = innermost(call);
  const named = (...names: string[]) => calls.find(({ method }) => names.includes(method))?.args;
  const [move, purchase, listing] = [named("stateTransition"), named("buyAsset"), named("setAssetPrice")];
  const [remark, start] = [named("remark"), named("addProxy", "transferKeepAlive")];
  if (move) return { identity: `move ${move[0].value.slot}`, inputs: move[1].toJSON(), mints: move[0].isEarn };
  if (purchase) return { identity: `purchase ${purchase[0]}` };
  if (listing) return { identity: `price ${listing[0]}` };
  if (remark) return { identity: remark[0].toUtf8() };
  if (start) return { identity: "start", key: `${start[0]}` };
  return { identity: named("removeProxy", "transferAll") ? "end" : "unknown" };
}

function innermost(call) {
  if (call.section === "utility") return call.args[0].flatMap(innermost);
  return call.method === "proxy" ? innermost(call.args[2]) : [call];
}
