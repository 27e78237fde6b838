// Stock @polkadot/api on the main thread. It keeps metadata between visits, and asks for a page's values beside the
// next page's keys.
import { ApiPromise, WsProvider } from "@polkadot/api";
import { heroRow, offer, PAGE_SIZE, type Row } from "./baseline.ts";

let api: ApiPromise;

function rowOf(entry, price?): Row {
  const [owner, { id, variant }] = entry.unwrap().toJSON();
  const { hero } = variant;
  return { Id: id, Owner: owner, Price: price?.toString(), Hero: heroRow(hero, hero.role, hero.dna) };
}

offer({
  async connect(endpoint) {
    const metadata = JSON.parse(localStorage.getItem("metadata") ?? "{}");
    api = await ApiPromise.create({ provider: new WsProvider(endpoint), metadata, noInitWarn: true });
    const key = `${api.genesisHash}-${api.runtimeVersion.specVersion}`;
    if (metadata[key]) return;
    setTimeout(() => localStorage.setItem("metadata", JSON.stringify({ [key]: api.runtimeMetadata.toHex() })));
  },

  async market(onPage) {
    const { assetTradePrices, assets } = api.query.sage;
    const keysAfter = (startKey?: string) => assetTradePrices.keysPaged({ args: [], pageSize: PAGE_SIZE, startKey });
    for (let keys = await keysAfter(); keys.length > 0; ) {
      const [prices, entries, next] = await Promise.all([
        api.rpc.state.queryStorageAt(keys),
        assets.multi(keys.map(({ args }) => args[1])),
        keys.length === PAGE_SIZE ? keysAfter(keys.at(-1).toHex()) : [],
      ]);
      onPage(entries.flatMap((entry, at) => (entry.isSome ? rowOf(entry, prices[at]) : [])));
      keys = next;
    }
  },

  async ownedBy(address) {
    const { assetOwners, assets } = api.query.sage;
    const keys = await assetOwners.keysPaged({ args: [address], pageSize: PAGE_SIZE });
    return (await assets.multi(keys.map(({ args }) => args[2]))).map((entry) => rowOf(entry));
  },
});
