// The game at one block. Whatever is read through one view agrees with itself.
import type { Wire } from "../../protocol/wire.ts";
import { equalBytes } from "../../schema/bytes.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import type { Value } from "../../schema/value.ts";
import type { BlockState, Chain } from "../chain/chain.ts";
import { type Following, followTip, type Subscriber } from "../chain/following.ts";
import { type Game, gameOf } from "../chain/game.ts";
import type { Header } from "../chain/header.ts";
import { palletNamed } from "../chain/roles.ts";
import { readStorage, type Slot, slot, valueIn } from "../chain/storage.ts";
import { BridgeError } from "../support/errors.ts";
import { field } from "../support/fields.ts";

export interface View {
  chain: Chain;
  game: Game;
  block: Header;
  /** Throws `NotSupported` where the chain lacks the role's pallet. */
  slot(role: string, item: string, ...keys: Value[]): Slot;
  /** In one round trip. Accounts are addresses. */
  read(...places: (Slot | undefined)[]): Promise<Value[]>;
}

export function viewAt(chain: Chain, { header, runtime }: BlockState, pallet?: string): View {
  return {
    chain,
    game: gameOf(chain, runtime, pallet),
    block: header,
    slot: (role, item, ...keys) => slot(runtime, palletNamed(chain, runtime, `@${role}`), item, ...keys),
    async read(...places) {
      const values = await readStorage(chain.node, places, header.hash);
      return places.map((place) => valueIn(values, place, { account: chain.address }));
    },
  };
}

export async function bestView(chain: Chain): Promise<View> {
  return viewAt(chain, await chain.stateAt());
}

export async function findCurrentSeason(view: View): Promise<number | undefined> {
  const [status] = await view.read(view.slot("seasons", "CurrentSeasonStatus"));
  return status ? Number(field(status, "season_id")) : undefined;
}

export async function currentSeason(view: View): Promise<number> {
  const season = await findCurrentSeason(view);
  if (season !== undefined) return season;
  throw new BridgeError("CallFailed", "No season has begun on this chain.", {
    pallet: view.game.companions.seasons?.name,
    errorName: "NoActiveSeason",
  });
}

/** Runs `step` at the best block, and then at each later best block that there is time for. */
export function followBest(chain: Chain, following: Following, step: (view: View) => Promise<void>): Promise<never> {
  return followTip(chain, following, async (tip) => step(viewAt(chain, await chain.stateAt(tip))));
}

/** Sends what `read` gives now, and again whenever that is different. */
export function followValue<T>(
  chain: Chain,
  subscriber: Subscriber<T>,
  wire: Wire<T>,
  read: (view: View) => Promise<T>,
): Promise<never> {
  let sent: Uint8Array | undefined;
  return followBest(chain, subscriber, async (view) => {
    const value = await read(view);
    const writer = new ScaleWriter();
    wire.write(writer, value);
    const bytes = writer.finish();
    if (!sent || !equalBytes(sent, bytes)) subscriber.update(value);
    sent = bytes;
    await subscriber.drained();
  });
}
