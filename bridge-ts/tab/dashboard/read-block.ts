// Reads a block's transactions, and what each move changed.
import { fromHex, toHex } from "../../schema/bytes.ts";
import type { Value } from "../../schema/value.ts";
import { type Header, hashOf } from "../../worker/chain/heads.ts";
import type { Session } from "../../worker/chain/session.ts";
import { hasSameContents, ownedIds, readAssets } from "../../worker/sage/assets.ts";
import { findGame, type Game } from "../../worker/sage/game.ts";
import { movesIn, type Played } from "../../worker/sage/move.ts";
import { describeError } from "../../worker/support/errors.ts";
import { field, integerOf } from "../../worker/support/fields.ts";
import { failureIn } from "../../worker/tx/dispatch-error.ts";
import { type Extrinsic, readExtrinsic } from "../../worker/tx/extrinsic.ts";
import { flatten, formatValue } from "./format.ts";
import type { BlockView, Transaction } from "./model.ts";
import { type Audience, viewAsset } from "./read-state.ts";

/** A chain keeps only whole blocks' states, so two moves of one player in one block show the same mints. */
async function changesOf(
  session: Session,
  game: Game,
  block: Header,
  { caller, inputs }: Played,
): Promise<Transaction["changes"]> {
  const ends = [block.parentHash, block.hash];
  const [had = [], has = []] = await Promise.all(ends.map((at) => ownedIds(session, game, caller, at)));
  const old = new Set(had);
  const ids = [...new Set([...inputs, ...has.filter((id) => !old.has(id))])];
  const states = await Promise.all(ends.map((at) => readAssets(session, game, ids, at)));
  return ids.flatMap((id) => {
    const [before, after] = states.map((assets) => assets.get(id));
    if (before && after ? hasSameContents(before, after) : before === after) return [];
    return [{ before: before && viewAsset(session, game, before), after: after && viewAsset(session, game, after) }];
  });
}

function nameOf({ pallet, name, args }: Extrinsic): string {
  if (name !== "state_transition") return `${pallet}.${name}`;
  const { kind = "Transition", fields } = flatten((Object.values(args ?? {}) as Value[])[0] ?? null);
  return fields.length === 0
    ? kind
    : `${kind} (${fields.map(([key, value]) => `${key}: ${formatValue(value)}`).join(", ")})`;
}

export async function readBlock(
  session: Session,
  block: Header,
  { players, isEveryone }: Audience,
): Promise<BlockView> {
  const [runtime, bodies] = await Promise.all([session.executorOf(block), session.extrinsics(block)]);
  const game = findGame(session, runtime);
  const view: BlockView = { number: block.number, hash: block.hash, signedCount: 0, transactions: [] };
  for (const [index, bytes] of bodies.map(fromHex).entries()) {
    const extrinsic = readExtrinsic(runtime, bytes);
    const { signer } = extrinsic;
    if (!signer) continue;
    view.signedCount++;
    const moves = game ? movesIn(game, extrinsic.call, signer) : [];
    if (!isEveryone && ![signer, ...moves.map(({ caller }) => caller)].some((each) => players.has(toHex(each))))
      continue;
    const events = (await session.events(block)).filter(({ extrinsicIndex }) => extrinsicIndex === index);
    const error = failureIn(events);
    const paid = events.find(({ name }) => name.endsWith("FeePaid") && name !== "FeePaid");
    const whole = moves[0] && { ...moves[0], inputs: moves.flatMap(({ inputs }) => inputs) };
    const hasMoved = events.some(({ name }) => name === "TransitionExecuted");
    view.transactions.push({
      hash: hashOf(bytes),
      block: block.number,
      signer: session.address(signer),
      name: nameOf(extrinsic),
      inputs: whole?.inputs ?? [],
      fee: paid && integerOf(field(paid.fields, "actual_fee")),
      error: error && describeError(error),
      changes: game && whole && hasMoved ? await changesOf(session, game, block, whole) : [],
      events: events
        .map(({ pallet, name }) => `${pallet.name}.${name}`)
        .filter((name) => !/^(System|Balances|TransactionPayment)\./.test(name)),
    });
  }
  return view;
}
