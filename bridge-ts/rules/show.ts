// Values as Rust would write them, for messages.
import { toHex } from "../schema/bytes.ts";
import type { RuleType } from "../schema/rule-tree.ts";
import { partsOf } from "../schema/rule-types.ts";
import { partOf, variantOf } from "../schema/rule-values.ts";
import type { Types } from "../schema/types.ts";
import { type RuleValue, Unknown } from "./unknown.ts";

const MAX_ITEMS = 50;
const MAX_DEPTH = 6;

export function showInteger(value: RuleValue): string {
  if (value instanceof Unknown)
    return value.range ? `${showInteger(value.range.min)} to ${showInteger(value.range.max)}` : "?";
  const digits = String(value);
  return digits.length > 80 ? `a number of ${digits.replace("-", "").length} digits` : digits;
}

/** `names` has the names of accounts, by their hex. */
export function showValue(types: Types, type: RuleType, value: RuleValue, names?: Map<string, string>): string {
  const show = (inner: RuleType, part: RuleValue, depth: number): string => {
    if (part instanceof Unknown || inner.kind === "integer") return showInteger(part);
    if (depth > MAX_DEPTH) return "…";
    const list = <T>(items: ArrayLike<T>, each: (item: T) => string): string =>
      [...Array.from(items).slice(0, MAX_ITEMS).map(each), ...(items.length > MAX_ITEMS ? ["…"] : [])].join(", ");
    switch (inner.kind) {
      case "account":
      case "hash": {
        const hex = toHex(Uint8Array.from(part as number[], Number));
        return names?.get(hex) ?? hex;
      }
      case "array":
      case "list":
        return `[${list(part as RuleValue[], (item) => show(inner.item, item, depth + 1))}]`;
      case "map": {
        const entries = part as [RuleValue, RuleValue][];
        return `{${list(entries, ([key, item]) => `${show(inner.key, key, depth + 1)}: ${show(inner.value, item, depth + 1)}`)}}`;
      }
      case "tuple":
      case "option":
      case "declared": {
        const variant = variantOf(types, inner, part);
        const name = [inner.kind === "declared" && inner.name, variant].filter(Boolean).join("::");
        const parts = partsOf(types, inner, variant);
        const fields = list(parts, ({ field, type: held }) => {
          const shown = show(held, partOf(types, inner, variant, part, field), depth + 1);
          return typeof field === "string" ? `${field}: ${shown}` : shown;
        });
        if (parts.length === 0) return name || "()";
        return typeof parts[0]?.field === "string" ? `${name} { ${fields} }` : `${name}(${fields})`;
      }
      case "asset":
        return `${inner.name} ${part}`;
      default:
        return typeof part === "string" ? JSON.stringify(part.slice(0, 200)) : String(part);
    }
  };
  return show(type, value, 0);
}
