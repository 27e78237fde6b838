// A few moves under HeroJam's types: Create, and Sleep and Work, which keep the hero busy. It has no asset funds.
import type { Move } from "../../../bridge-ts/devnet/rules-module.ts";
import type { RecordValue, Value, VariantValue } from "../../../bridge-ts/schema/value.ts";

const STILL_BUSY = 102;
const ALREADY_HAS_ONE = 104;
const UNKNOWN_ASSET = 200;
const BLOCKS_AN_HOUR = 600;
const HOURS: Record<string, number> = { Short: 1, Medium: 6, Long: 12 };

const of = ($variant: string, value: Value = null): VariantValue => ({ $variant, value });

export function newAsset(id: number): Value {
  const state = { state_type: of("None"), state_sub_type: 0, state_sub_value: 0, state_change_block_number: 0 };
  const hero = { id, asset_type: of("Hero"), asset_subtype: of("None"), energy: 100, fatigue: 0, balance: 10 };
  return { asset_variant: of("HeroJam", { ...hero, ...state }) };
}

export function passesFilter(filter: Value, asset: Value): boolean {
  return (filter as VariantValue).$variant === (heroOf(asset).asset_type as VariantValue).$variant;
}

export function transition(move: Move): void {
  const { $variant: action, value: args } = (move.transitionId as VariantValue).value as VariantValue;
  if (action === "Create") {
    if (move.ownedAssets().length > 0) move.fail(ALREADY_HAS_ONE);
    const id = move.newId();
    move.mint(id, newAsset(id));
  } else if (action === "Sleep" || action === "Work") {
    const { id, asset } = move.asset(move.assetIds[0] ?? 0) ?? move.fail(UNKNOWN_ASSET);
    const hero = heroOf(asset);
    if (move.blockNumber <= Number(hero.state_change_block_number)) move.fail(STILL_BUSY);
    const hours = HOURS[(args as VariantValue[])[1]?.$variant ?? ""] ?? 1;
    hero.state_type = of(action);
    hero.state_sub_value = hours;
    hero.state_change_block_number = move.blockNumber + hours * BLOCKS_AN_HOUR;
    if (action === "Work") hero.energy = Math.max(0, Number(hero.energy) - 6 * hours);
    move.mutate(id, asset);
  }
}

function heroOf(asset: Value): RecordValue {
  return ((asset as RecordValue).asset_variant as VariantValue).value as RecordValue;
}
