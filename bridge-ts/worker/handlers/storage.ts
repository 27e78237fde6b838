import { storageConstant, storagePage, storageRead, storageWatch } from "../../protocol/areas/storage.ts";
import { type Hex, toHex } from "../../schema/bytes.ts";
import { storageFingerprint } from "../../schema/fingerprint.ts";
import { decode } from "../../schema/scale/decode.ts";
import { chosenBlock } from "../chain/blocks.ts";
import { followTip, readTogether } from "../chain/following.ts";
import { named } from "../chain/names.ts";
import { locate, presentValue, type Query, readPage } from "../chain/queries.ts";
import { palletNamed } from "../chain/roles.ts";
import { readStorage } from "../chain/storage.ts";
import { type Handler, handleRead, handleWatch } from "../client/handler.ts";
import { fromNode } from "../support/errors.ts";

export const storageHandlers: Handler[] = [
  handleRead(storageRead, async ({ at, queries }, chain) => {
    const block = await chosenBlock(chain, at);
    const runtime = await chain.executorOf(block);
    const places = queries.map((query) => locate(chain, runtime, query, "value"));
    const values = await readStorage(chain.node, places, block.hash);
    return places.map((place) => presentValue(chain, place, values));
  }),

  handleRead(storagePage, async ({ at, query, size, cursor }, chain) => {
    return readPage(chain, await chosenBlock(chain, at), query, size, cursor as Hex | undefined);
  }),

  handleRead(storageConstant, async ({ at, pallet, name }, chain) => {
    const { runtime } = await chain.stateAt(await chosenBlock(chain, at));
    const found = palletNamed(chain, runtime, pallet);
    const { type, value } = named(found.constants, name, `${found.name} constant`);
    return fromNode("a constant", () => decode(runtime.types, type, value, { account: chain.address }));
  }),

  handleWatch(storageWatch, ({ finalized, query }, chain, call) => {
    let known: { place: Query; layout: bigint } | undefined;
    let shown: string | undefined;
    return followTip(chain, { signal: call.signal, finalized }, async (tip) => {
      const runtime = await chain.executorOf(tip);
      if (known?.place.runtime !== runtime) {
        const place = locate(chain, runtime, query, "value");
        known = { place, layout: storageFingerprint(runtime.types, place.item) };
      }
      const { place, layout } = known;
      const values = await readTogether(chain, place, tip);
      const bytes = values.get(place.key) ?? place.item.fallback;
      const state = `${layout} ${bytes && toHex(bytes)}`;
      if (state !== shown) call.latest(presentValue(chain, place, values));
      shown = state;
    });
  }),
];
