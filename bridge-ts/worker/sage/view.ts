// The game at one block. Whatever is read through one view agrees with itself.
import type { Wire } from "../../protocol/wire.ts";
import { parseAddress } from "../../schema/address.ts";
import { equalBytes } from "../../schema/bytes.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import type { Value } from "../../schema/value.ts";
import { followTip } from "../chain/following.ts";
import type { Header } from "../chain/heads.ts";
import { palletNamed } from "../chain/roles.ts";
import type { BlockState, Session } from "../chain/session.ts";
import { readStorage, type Slot, slot, valueIn } from "../chain/storage.ts";
import type { Call } from "../handler.ts";
import { BridgeError } from "../support/errors.ts";
import { field } from "../support/fields.ts";
import { type Game, gameOf } from "./game.ts";

export interface View {
  session: Session;
  game: Game;
  block: Header;
  /** Throws `NotSupported` where the chain lacks the role's pallet. */
  slot(role: string, item: string, ...keys: Value[]): Slot;
  /** In one round trip. Accounts are addresses. */
  read(...places: (Slot | undefined)[]): Promise<Value[]>;
}

export function viewAt(session: Session, { header, runtime }: BlockState, pallet?: string): View {
  return {
    session,
    game: gameOf(session, runtime, pallet),
    block: header,
    slot: (role, item, ...keys) => slot(runtime, palletNamed(session, runtime, `@${role}`), item, ...keys),
    async read(...places) {
      const values = await readStorage(session.node, places, header.hash);
      return places.map((place) => valueIn(values, place, { account: session.address }));
    },
  };
}

export async function bestView({ client }: Pick<Call, "client">): Promise<View> {
  const session = await client.connection.session();
  return viewAt(session, await session.stateAt());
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

/** The playing account, unless an address is given. */
export function accountIn({ session }: View, address: string | undefined): Uint8Array {
  return address === undefined ? session.client.wallet.signer().account : parseAddress(address);
}

/** Runs `step` at the best block, and then at each later best block that the game has time for. */
export function followBest<Update>(call: Call<Update>, step: (view: View) => Promise<void>): Promise<never> {
  return followTip(call, false, async (session, tip) => {
    await step(viewAt(session, await session.stateAt(tip)));
    await call.drained();
  });
}

/** Sends what `read` gives now, and again whenever that is different. */
export function followValue<T>(call: Call<T>, wire: Wire<T>, read: (view: View) => Promise<T>): Promise<never> {
  let sent: Uint8Array | undefined;
  return followBest(call, async (view) => {
    const value = await read(view);
    const writer = new ScaleWriter();
    wire.write(writer, value);
    const bytes = writer.finish();
    if (!sent || !equalBytes(sent, bytes)) call.update(value);
    sent = bytes;
  });
}
