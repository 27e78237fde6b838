// polkadot-api on the main thread. It keeps metadata between visits.
import { createClient } from "polkadot-api";
import { fromHex, toHex } from "polkadot-api/utils";
import { getWsProvider } from "polkadot-api/ws";
import { heroRow, offer, PAGE_SIZE, type Row } from "./baseline.ts";

const best = { at: "best" };
let sage: ReturnType<ReturnType<typeof createClient>["getUnsafeApi"]>["query"][string];

function rowOf([owner, { id, variant }], price?: bigint): Row {
  const hero = variant.value;
  return { Id: id, Owner: owner, Price: price?.toString(), Hero: heroRow(hero, hero.role.type, hero.dna) };
}

offer({
  async connect(endpoint) {
    const client = createClient(getWsProvider(endpoint), {
      async getMetadata(codeHash) {
        const kept = localStorage.getItem(codeHash);
        return kept ? fromHex(kept) : null;
      },
      setMetadata: (codeHash, metadata) => setTimeout(() => localStorage.setItem(codeHash, toHex(metadata))),
    });
    const api = client.getUnsafeApi();
    sage = api.query.Sage;
    await api.constants.System.SS58Prefix();
  },

  // Where nearly every asset is listed, reading both maps whole is quicker than `getValues` for each page.
  async market(onPage) {
    const [prices, entries] = await Promise.all([sage.AssetTradePrices.getEntries(best), sage.Assets.getEntries(best)]);
    const assets = new Map(entries.map(({ keyArgs, value }) => [keyArgs[0], value]));
    const rows = prices.flatMap(({ keyArgs: [, id], value }) => (assets.has(id) ? rowOf(assets.get(id), value) : []));
    for (let at = 0; at < rows.length; at += PAGE_SIZE) onPage(rows.slice(at, at + PAGE_SIZE));
  },

  async ownedBy(address) {
    const owned = await sage.AssetOwners.getEntries(address, best);
    const ids = owned.map(({ keyArgs }) => [keyArgs[2]]);
    return (await sage.Assets.getValues(ids, best)).map((entry) => rowOf(entry));
  },
});
