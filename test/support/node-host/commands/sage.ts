import { serveDevnet } from "../../../../bridge-ts/devnet/serve.ts";
import type { Devnet } from "../../../../bridge-ts/devnet/start.ts";
import { keep, resource } from "../resources.ts";
import { witness } from "./witness.ts";

/** A second address for a devnet, which counts what passes through it. */
export async function meteredEndpoint(url: string) {
  const { devnet } = resource<{ devnet: Devnet }>(url);
  const meter = { requests: 0, bytes: 0 };
  const connect: Devnet["connect"] = (send) => {
    const connection = devnet.connect((text) => {
      meter.bytes += text.length;
      send(text);
    });
    const receive = (text: string) => {
      meter.requests++;
      meter.bytes += text.length;
      connection.receive(text);
    };
    return { receive, close: connection.close };
  };
  const server = await serveDevnet({ connect, close() {} }, { port: 0 });
  keep({ meter, close: server.close }, server.url);
  return server.url;
}

export const readMeter = (url: string) => resource<{ meter: object }>(url).meter;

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
