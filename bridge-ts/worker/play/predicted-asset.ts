// An asset as pending moves will leave it, in which any value may be unknown.
import type { PredictedAsset as PredictedRecord, UnknownValue } from "../../protocol/areas/assets.ts";
import { FIRST_PROVISIONAL_ID } from "../../protocol/frames.ts";
import { equal, isKnown, type RuleRecord, type RuleValue, UNKNOWN, Unknown } from "../../rules/unknown.ts";
import { zeroValue } from "../../rules/zero.ts";
import { decode } from "../../schema/scale/decode.ts";
import { encode } from "../../schema/scale/encode.ts";
import { isNullable } from "../../schema/scale/layout.ts";
import { spineField, variantNamed } from "../../schema/spine.ts";
import { type Field, type TypeId, typeAt } from "../../schema/types.ts";
import { looseName, type Value } from "../../schema/value.ts";
import type { Chain } from "../chain/chain.ts";
import type { Game } from "../chain/game.ts";
import { type Asset, presentAsset } from "../sage/assets.ts";
import { fromNode } from "../support/errors.ts";

export interface PredictedAsset extends Omit<Asset, "encoded" | "funds"> {
  funds: bigint | Unknown;
  value: RuleValue;
}

/** What pending moves change. A consumed asset is `undefined`. */
export type Overlay = Map<bigint, PredictedAsset | undefined>;

/** A game may hold on to an id across a restart of the bridge, which must not give it to another asset. */
let lastProvisional = FIRST_PROVISIONAL_ID + BigInt(Date.now()) * 1000n;

export const isProvisional = (id: bigint): boolean => id >= FIRST_PROVISIONAL_ID;
export const newProvisionalId = (): bigint => ++lastProvisional;

export function assetValue({ runtime, asset }: Game, encoded: Uint8Array): RuleValue {
  return decode(runtime.types, asset, encoded) as RuleValue;
}

export function asPredicted(game: Game, asset: Asset | undefined): PredictedAsset | undefined {
  return asset && { ...asset, value: fromNode("an asset", () => assetValue(game, asset.encoded)) };
}

/** Whether the two can be the same asset, given what is unknown of each. */
export function mayAgree(left: PredictedAsset | undefined, right: PredictedAsset | undefined): boolean {
  return left && right ? equal(left.value, right.value) !== false : left === right;
}

/** An unknown integer is written as its lower bound, and anything else unknown as its zero value. */
export function presentPredicted(
  chain: Chain,
  game: Game,
  { value, funds, ...asset }: PredictedAsset,
): PredictedRecord {
  const unknowns: UnknownValue[] = [];
  const note = (field: string, { range }: Unknown): bigint | undefined => {
    unknowns.push({ field, bounds: range ? [range.min, range.max] : [] });
    return range?.min;
  };
  const filled = rewrite(game, value, (part, path, type) => {
    if (!(part instanceof Unknown)) return isKnown(part) ? part : undefined;
    return note(path.join("."), part) ?? (zeroValue(game.runtime.types, type) as RuleValue);
  });
  const encoded = encode(game.runtime.types, game.asset, filled as Value);
  const least = funds instanceof Unknown ? (note("Funds", funds) ?? 0n) : funds;
  return { asset: presentAsset(chain, game, { ...asset, funds: least > 0n ? least : 0n, encoded }), unknowns };
}

/** Makes unknown each part whose path ends in `field`. Gives nothing where there is no such part. */
export function withUnknown(game: Game, value: RuleValue, field: string): RuleValue | undefined {
  let isFound = false;
  const marked = rewrite(game, value, (part, path) => {
    const isMatch = looseName(`.${path.join(".")}`).endsWith(looseName(`.${field}`));
    isFound ||= isMatch;
    return isMatch ? UNKNOWN : part instanceof Unknown ? part : undefined;
  });
  return isFound ? marked : undefined;
}

/** Copies an asset, looking inside each part that `replace` gives nothing for. A path leaves out the variants. */
function rewrite(
  { runtime: { types }, asset }: Game,
  whole: RuleValue,
  replace: (part: RuleValue, path: string[], type: TypeId) => RuleValue | undefined,
): RuleValue {
  const root = typeAt(types, asset);
  const wrapper = root.kind === "struct" ? spineField(types, root.fields) : undefined;
  const inFields = (fields: Field[], value: RuleValue, path: string[]): RuleValue => {
    const [first] = fields;
    if (!first) return value;
    if (first.name === undefined && fields.length === 1) return visit(first.type, value, path);
    const parts = fields.map((field, position) => {
      const key = field.name ?? String(position);
      return [key, visit(field.type, (value as RuleRecord)[key] ?? null, field === wrapper ? path : [...path, key])];
    });
    return first.name === undefined ? parts.map(([, part]) => part ?? null) : Object.fromEntries(parts);
  };
  const visit = (id: TypeId, value: RuleValue, path: string[]): RuleValue => {
    const replaced = replace(value, path, id);
    if (replaced !== undefined) return replaced;
    if (value === null) return null;
    const type = typeAt(types, id);
    const each = (item: (part: RuleValue, path: string[], position: number) => RuleValue): RuleValue =>
      Array.from(value as RuleValue[], (part, position) => item(part, [...path, String(position)], position));
    const { $variant: name, value: inside = null } = value as RuleRecord;
    switch (type.kind) {
      case "struct":
        return inFields(type.fields, value, path);
      case "enum":
        return tagged(name, inFields(variantNamed(type.variants, name as string)?.fields ?? [], inside, path));
      case "option":
        return isNullable(types, type.inner)
          ? tagged(name, visit(type.inner, inside, path))
          : visit(type.inner, value, path);
      case "sequence":
      case "array":
        return each((part, at) => visit(type.item, part, at));
      case "tuple":
        return each((part, at, position) => visit(type.items[position] as TypeId, part, at));
      case "map":
        return each((entry, at) => inFields([{ type: type.key }, { type: type.value }], entry, at));
      default:
        return value;
    }
  };
  return visit(asset, whole, []);
}

const tagged = (name: RuleValue | undefined, value: RuleValue): RuleValue => ({ $variant: name ?? null, value });
