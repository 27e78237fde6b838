// Seeded values for a transition's params. Most are small, since that is what rules accept, and some lie at the limits.
import { blake2b } from "@noble/hashes/blake2.js";
import { listOf } from "../../rules/conform.ts";
import type { RuleValue } from "../../rules/unknown.ts";
import { greatest, least } from "../../schema/arithmetic.ts";
import { fromHex, toHex, utf8 } from "../../schema/bytes.ts";
import type { IntegerType, RuleType } from "../../schema/rule-tree.ts";
import { integerValue, partsOf, variantNamesOf } from "../../schema/rule-types.ts";
import { assemble, defaultValue } from "../../schema/rule-values.ts";
import type { Range, Types } from "../../schema/types.ts";
import { ACCOUNTS } from "./sandbox.ts";

const MAX_DEPTH = 4;
const MAX_ITEMS = 4;
const WORDS = ["", "a", "Ada", "héros", "a rather long name, for a small field"];

export class Dice {
  private state: Uint8Array;

  constructor(seed: string) {
    this.state = utf8(`play ${seed}`);
  }

  bytes(): Uint8Array {
    this.state = blake2b(this.state, { dkLen: 32 });
    return this.state;
  }

  big(bound: bigint): bigint {
    return BigInt(toHex(this.bytes())) % bound;
  }

  below(bound: number): number {
    return Number(this.big(BigInt(bound)));
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }
}

function randomInteger(dice: Dice, type: IntegerType, { min, max }: Range): RuleValue {
  if (dice.chance(4)) return integerValue(type, dice.pick([min, max]));
  // Wide types hold money, so they are given larger numbers.
  const spans = max > 1n << 32n ? [10n, 1000n, 1_000_000n, 10n ** 12n] : [3n, 7n, 7n, 10n, 10n, 50n, max - min];
  const span = dice.pick(spans);
  const centre = least(greatest(0n, min), max);
  const [low, high] = [greatest(min, centre - span), least(max, centre + span)];
  return integerValue(type, low + dice.big(high - low + 1n));
}

export function randomValue(dice: Dice, types: Types, type: RuleType, range?: Range, depth = 0): RuleValue {
  const inner = (part: RuleType, own = range): RuleValue => randomValue(dice, types, part, own, depth + 1);
  const count = (bound = MAX_ITEMS): number => (depth > MAX_DEPTH ? 0 : dice.below(Math.min(bound, MAX_ITEMS) + 1));
  switch (type.kind) {
    case "integer":
      return randomInteger(dice, type, range ?? (type.range as Range));
    case "bool":
      return dice.chance(50);
    case "text":
      return dice.pick(WORDS);
    case "account":
      return fromHex(dice.pick([...ACCOUNTS.values()]));
    case "hash":
      return dice.bytes();
    case "array":
    case "list": {
      const length = type.kind === "array" ? type.length : count(type.bound);
      return listOf(
        type.item,
        Array.from({ length }, () => inner(type.item)),
      );
    }
    case "map":
      return count(type.bound) === 0 ? [] : [[inner(type.key), inner(type.value)]];
    case "option":
    case "tuple":
    case "declared": {
      const variants = variantNamesOf(types, type);
      const variant = variants.length > 0 ? dice.pick(variants) : undefined;
      const values = partsOf(types, type, variant).map((part) =>
        randomValue(dice, types, part.type, type.kind === "option" ? range : part.range, depth + 1),
      );
      return assemble(types, type, variant, values);
    }
    default:
      return defaultValue(types, type) as RuleValue;
  }
}
