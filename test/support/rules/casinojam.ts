// A few moves under CasinoJam's types: Create, Deposit, Withdraw, Rent (a mutation and a mint) and Return.
import type { AssetId, Move, OwnedAsset } from "../../../bridge-ts/devnet/rules-module.ts";
import type { RecordValue, Value, VariantValue } from "../../../bridge-ts/schema/value.ts";

const ALREADY_HAS_ONE = 102;
const AT_SEAT_LIMIT = 170;
const UNKNOWN_ASSET = 200;
const WRONG_TYPE = 202;

const of = ($variant: string, value: Value = null): VariantValue => ({ $variant, value });
const variantOf = (asset: Value): VariantValue => (asset as RecordValue).variant as VariantValue;

const KINDS: Record<string, Value> = {
  Human: of("Player", of("Human", { seat_id: null })),
  Tracker: of(
    "Player",
    of("Tracker", { slot_a_result: 0, slot_b_result: 0, slot_c_result: 0, slot_d_result: 0, last_reward: 0 }),
  ),
  Machine: of("Machine", {
    seat_linked: 0,
    seat_limit: 1,
    ...Object.fromEntries([1, 2, 3].map((n) => [`value_${n}_factor`, of("T1")])),
    ...Object.fromEntries([1, 2, 3].map((n) => [`value_${n}_mul`, of("V1")])),
    sub_variant: of("Bandit", { max_spins: 4, jackpot: 0 }),
  }),
};

export function newAsset(id: number, kind = "Human"): Value {
  return { id, collection_id: 1, genesis: 0, variant: KINDS[kind] ?? null };
}

export function passesFilter(filter: Value, asset: Value): boolean {
  const [wanted, found] = [filter as VariantValue, variantOf(asset)];
  if (wanted.$variant !== found.$variant) return false;
  return (
    wanted.$variant !== "Player" || (wanted.value as VariantValue).$variant === (found.value as VariantValue).$variant
  );
}

export function transition(move: Move): void {
  const { $variant: action, value: args } = move.transitionId as VariantValue;
  if (action === "Create") create(move, (args as VariantValue).$variant);
  else if (action === "Rent") rent(move, args);
  else if (action === "Return") giveBack(move);
  else if (action === "Deposit" || action === "Withdraw") {
    const [kind, token] = args as [VariantValue, VariantValue];
    const [{ id, asset }] = inputs(move, kind.$variant) as [OwnedAsset];
    move[action === "Deposit" ? "deposit" : "withdraw"](id, BigInt(token.$variant.slice(1)));
    move.mutate(id, asset);
  } else move.fail("TransitionRuleNotSatisfied");
}

function create(move: Move, kind: string): void {
  inputs(move);
  if (move.ownedAssets().some(({ asset }) => variantOf(asset).$variant === kind)) move.fail(ALREADY_HAS_ONE);
  for (const each of kind === "Player" ? ["Human", "Tracker"] : ["Machine"]) mint(move, KINDS[each] ?? null);
}

function rent(move: Move, duration: Value): void {
  const [machine] = inputs(move, "Machine") as [OwnedAsset];
  linkSeats(move, machine, 1);
  const seat = {
    ...{ rent_duration: duration, player_fee: 1, player_grace_period: 30, reservation_start_block: 0 },
    ...{ reservation_duration: of("None"), last_action_block: 0, player_action_count: 0 },
  };
  mint(move, of("Seat", { ...seat, player_id: null, machine_id: machine.id }));
}

function giveBack(move: Move): void {
  const [machine, seat] = inputs(move, "Machine", "Seat") as [OwnedAsset, OwnedAsset];
  linkSeats(move, machine, -1);
  move.consume(seat.id);
}

function linkSeats(move: Move, { id, asset }: OwnedAsset, change: number): void {
  const machine = variantOf(asset).value as { seat_linked: number; seat_limit: number };
  machine.seat_linked += change;
  if (machine.seat_linked > machine.seat_limit) move.fail(AT_SEAT_LIMIT);
  move.mutate(id, asset);
}

function mint(move: Move, variant: Value): void {
  const id = move.newId();
  move.mint(id, { id, collection_id: 1, genesis: move.blockNumber, variant });
}

function inputs(move: Move, ...kinds: string[]): OwnedAsset[] {
  const found = move.assetIds.map((id: AssetId) => move.asset(id) ?? move.fail(UNKNOWN_ASSET));
  if (found.length !== kinds.length) move.fail("AssetLength");
  if (found.some(({ owner }) => owner !== move.caller)) move.fail("AssetOwnership");
  if (found.some(({ asset }, position) => variantOf(asset).$variant !== kinds[position])) move.fail(WRONG_TYPE);
  return found;
}
