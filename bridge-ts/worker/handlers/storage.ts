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
import { type Handler, handle } from "../handler.ts";
import { fromNode } from "../support/errors.ts";

export const storageHandlers: Handler[] = [
  handle(storageRead, async ({ at, queries }, { client }) => {
    const session = await client.connection.session();
    const block = await chosenBlock(session, at);
    const runtime = await session.executorOf(block);
    const places = queries.map((query) => locate(session, runtime, query, "value"));
    const values = await readStorage(session.node, places, block.hash);
    return places.map((place) => presentValue(session, place, values));
  }),

  handle(storagePage, async ({ at, query, size, cursor }, { client }) => {
    const session = await client.connection.session();
    return readPage(session, await chosenBlock(session, at), query, size, cursor as Hex | undefined);
  }),

  handle(storageConstant, async ({ at, pallet, name }, { client }) => {
    const session = await client.connection.session();
    const { runtime } = await session.stateAt(await chosenBlock(session, at));
    const found = palletNamed(session, runtime, pallet);
    const { type, value } = named(found.constants, name, `${found.name} constant`);
    return fromNode("a constant", () => decode(runtime.types, type, value, { account: session.address }));
  }),

  handle(storageWatch, ({ finalized, query }, call) => {
    let known: { place: Query; layout: bigint } | undefined;
    let shown: string | undefined;
    return followTip(call, finalized, async (session, tip) => {
      const runtime = await session.executorOf(tip);
      if (known?.place.runtime !== runtime) {
        const place = locate(session, runtime, query, "value");
        known = { place, layout: storageFingerprint(runtime.types, place.item) };
      }
      const { place, layout } = known;
      const values = await readTogether(session, place, tip);
      const bytes = values.get(place.key) ?? place.item.fallback;
      const state = `${layout} ${bytes && toHex(bytes)}`;
      if (state !== shown) call.latest(presentValue(session, place, values));
      shown = state;
    });
  }),
];
