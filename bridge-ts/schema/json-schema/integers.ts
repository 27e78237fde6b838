// Chooses the integer type for a schema.
import { type Json, member, members, textOf } from "../json.ts";
import { type IntegerName, integerBits, integerRange, type Range } from "../types.ts";
import { readHints } from "./hints.ts";

const WIDTHS = [8, 16, 32, 64, 128] as const;

export interface IntegerChoice {
  name: IntegerName;
  /** Absent where the schema allows all of the type. */
  range?: Range;
}

export function narrowestInteger({ min, max }: Range): IntegerName | undefined {
  const names = WIDTHS.map((bits): IntegerName => `${min < 0n ? "i" : "u"}${bits}`);
  return names.find((name) => integerRange(name).min <= min && max <= integerRange(name).max);
}

/** The type named by our hint, or by a `format` such as OpenAPI's `int64`. */
export function statedInteger(schema: Json): IntegerName | undefined {
  const stated = readHints(schema).get("type") ?? textOf(member(schema, "format")) ?? "";
  const [, sign, bits] = /^(?:(u)(?:int)?|i(?:nt)?)(8|16|32|64|128)$/.exec(stated) ?? [];
  return bits ? (`${sign ?? "i"}${bits}` as IntegerName) : undefined;
}

/** C#'s names, as NJsonSchema and Swashbuckle write them. */
const NAMED_FORMATS = new Map<string | undefined, IntegerName>([
  ["byte", "u8"],
  ["sbyte", "i8"],
  ["short", "i16"],
  ["ushort", "u16"],
  ["uint", "u32"],
  ["long", "i64"],
  ["ulong", "u64"],
]);

/** The type of a `format` that is a word with no width, such as `byte`. */
export function namedFormat(schema: Json): IntegerName | undefined {
  return statedInteger(schema) ? undefined : NAMED_FORMATS.get(textOf(member(schema, "format")));
}

/** A bound that the schema leaves open is that of a 32-bit integer. Gives nothing where no type is wide enough. */
export function chooseInteger(schema: Json, stated = statedInteger(schema)): IntegerChoice | undefined {
  const min = bound(schema, "minimum", "exclusiveMinimum", 1n);
  const max = bound(schema, "maximum", "exclusiveMaximum", -1n);
  let name = stated ?? narrowestInteger({ min: min ?? -1n, max: max ?? min ?? 0n });
  if (!name) return undefined;
  if (!stated && (min === undefined || max === undefined) && integerBits(name) < 32) {
    name = name.startsWith("u") ? "u32" : "i32";
  }
  const whole = integerRange(name);
  const range = { min: min ?? whole.min, max: max ?? whole.max };
  return range.min === whole.min && range.max === whole.max ? { name } : { name, range };
}

export function findOddBound(schema: Json): Json | undefined {
  return members(schema).find(([key, { value }]) => {
    const isNumber = typeof value === "number" || typeof value === "bigint";
    if (/^exclusiveM(in|ax)imum$/.test(key)) return !isNumber && typeof value !== "boolean";
    return /^m(in|ax)imum$/.test(key) && !isNumber;
  })?.[1];
}

function bound(schema: Json, inclusiveKey: string, exclusiveKey: string, inward: 1n | -1n): bigint | undefined {
  const exclusive = member(schema, exclusiveKey)?.value;
  const limits = [member(schema, inclusiveKey)?.value, exclusive].flatMap((limit, position) => {
    if (typeof limit === "number" && Number.isFinite(limit)) {
      return BigInt(inward > 0n ? Math.ceil(limit) : Math.floor(limit));
    }
    // Draft 4 marks a bound as exclusive with `true`.
    return typeof limit === "bigint" ? limit + (position === 1 || exclusive === true ? inward : 0n) : [];
  });
  return limits.sort((a, b) => Number((b - a) * inward))[0];
}
