// Between an asset as the chain stores it, `{ id, variant }`, and as rules see it.
import type { GameModel } from "../schema/game.ts";
import { isVariant, type RecordValue, type Value } from "../schema/value.ts";
import type { RuleAsset } from "./run.ts";
import type { RuleValue } from "./unknown.ts";

export function unwrapAsset(game: GameModel, stored: Value): RuleAsset {
  const { id, variant } = stored as RecordValue;
  for (const { name, path } of game.assets) {
    const fields = path.reduce<Value | undefined>(
      (value, step) => (isVariant(value) && value.$variant === step ? value.value : undefined),
      variant,
    );
    if (fields !== undefined) return { id: id as number, kind: name, fields: fields as RuleValue };
  }
  throw new Error(`Asset ${id} is of no type in ${game.name}.`);
}

export function wrapAsset(game: GameModel, { id, kind, fields }: RuleAsset): RuleValue {
  const path = game.assets.find(({ name }) => name === kind)?.path;
  if (!path) throw new Error(`The game has no asset ${kind}.`);
  return { id, variant: path.reduceRight<RuleValue>((value, $variant) => ({ $variant, value }), fields) };
}
