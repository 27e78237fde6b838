import { witness } from "./witness.ts";

/** An account's assets at the best chain's block of this number, as unmodified @polkadot/api reads them. */
export async function assetsAt(url: string, address: string, blockNumber: number) {
  const api = await witness(url);
  const { query } = await api.at(await api.rpc.chain.getBlockHash(blockNumber));
  const all = (await query.sage.assets.entries()).map(([key, entry]) => [Number(key.args[0]), ...entry.unwrap()]);
  const own = all.filter(([, owner]) => owner.toString() === address).sort(([a], [b]) => a - b);
  return own.map(([id, , asset]) => `${id}=${asset.toHex()}`).join(" ");
}
