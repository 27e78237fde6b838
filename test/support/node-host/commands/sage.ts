import { witness } from "./witness.ts";

/** SAGE's whole state at the best block, as unmodified @polkadot/api reads it. */
export async function sageLedger(url: string) {
  const api = await witness(url);
  const head = await api.rpc.chain.getHeader();
  const { query } = await api.at(head.hash);
  const rows = async (item, row) => (await item.entries()).map(([key, value]) => row(key.args.map(String), value));
  const [assets, owners, counts, locks, prices, balances, issuance] = await Promise.all([
    rows(query.sage.assets, ([id], value) => ({ id, owner: `${value.unwrap()[0]}`, bytes: value.unwrap()[1].toHex() })),
    rows(query.sage.assetOwners, ([owner, , id]) => ({ id, owner })),
    rows(query.sage.assetsOwnedCount, ([owner], count) => ({ owner, count: count.toNumber() })),
    rows(query.sage.lockedAssets, ([id], lock) => ({ id, owner: `${lock.unwrap().locker}` })),
    rows(query.sage.assetTradePrices, ([, id], price) => ({ id, price: `${price}` })),
    rows(query.system.account, ([owner], { data }) => ({ owner, total: `${data.free.add(data.reserved)}` })),
    query.balances.totalIssuance(),
  ]);
  return { number: head.number.toNumber(), assets, owners, counts, locks, prices, balances, issuance: `${issuance}` };
}

export const assetKey = async (url: string, id: number) => (await witness(url)).query.sage.assets.key(id);
