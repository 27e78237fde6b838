// The built-in types, and the schemas that hold no other schema: integers and strings.
import { type Json, member, textOf } from "../json.ts";
import type { TypeSyntax } from "../language/syntax.ts";
import { readHints } from "./hints.ts";
import type { IntegerEnum } from "./integer-enums.ts";
import {
  chooseInteger,
  findOddBound,
  type IntegerChoice,
  namedFormat,
  narrowestInteger,
  statedInteger,
} from "./integers.ts";
import { EXACT_HINT, isExact, placeOf, refuse, type SchemaContext } from "./schema-context.ts";

/** `integer` is the one that the type is or holds, where the schema bounds it. */
export type ReadType = TypeSyntax & { integer?: IntegerChoice };

export function builtIn(schema: Json, name: string, ...args: TypeSyntax[]): TypeSyntax {
  return { kind: "named", name, qualifier: "std", args, ...placeOf(schema) };
}

/** Released versions pass over a limit on the number of items, so it is a bound only where the schema asks. */
function isBounded(context: SchemaContext, schema: Json): boolean {
  return readHints(schema).has("bounded") || isExact(context, schema);
}

export function collection(
  context: SchemaContext,
  schema: Json,
  name: "Vec" | "BTreeMap",
  args: TypeSyntax[],
  most: unknown,
): TypeSyntax {
  if (typeof most !== "bigint" || !isBounded(context, schema)) return builtIn(schema, name, ...args);
  return builtIn(schema, `Bounded${name}`, ...args, { kind: "constant", value: most, ...placeOf(schema) });
}

export function readInteger(context: SchemaContext, schema: Json): ReadType {
  const odd = findOddBound(schema);
  if (odd) return refuse(context, odd, "a bound must be a number");
  const format = namedFormat(schema);
  const choice = chooseInteger(schema, isExact(context, schema) ? format : undefined);
  if (!choice) return refuse(context, schema, "this range needs more than 128 bits");
  if (format && format !== choice.name) {
    const message = `the format "${textOf(member(schema, "format"))}" is not applied, so this is \`${choice.name}\``;
    const help = `for \`${format}\`, which changes the bytes on chain, put ${EXACT_HINT} here or at the root`;
    context.report.warning(placeOf(schema), message, help);
  }
  return { ...builtIn(schema, choice.name), integer: choice };
}

/** Listed values that no enum can hold. */
export function readListedInteger(context: SchemaContext, schema: Json, { values, isFlags }: IntegerEnum): ReadType {
  context.hasNewForm = true;
  if (isFlags) return readInteger(context, schema);
  const sorted = values.map(({ value }) => value).sort((a, b) => Number(a - b));
  const range = { min: sorted[0] ?? 0n, max: sorted.at(-1) ?? 0n };
  const name = narrowestInteger(range);
  if (!name) return refuse(context, schema, "these values need more than 128 bits");
  return { ...builtIn(schema, name), integer: { name, range } };
}

export function readString(context: SchemaContext, schema: Json): TypeSyntax {
  const pattern = textOf(member(schema, "pattern")) ?? "";
  const digits = /^\^(-\?)?(\[0-9\]|\\d)\+\$$/.exec(pattern);
  const integer = statedInteger(schema) ?? (digits && (digits[1] ? "i128" : "u128"));
  if (integer) return builtIn(schema, integer);
  const hinted = readHints(schema).get("type");
  if (hinted === "AccountId" || hinted === "H256") return builtIn(schema, hinted);
  const [isBytes, length, most] = /^\^0x\(\[0-9a-fA-F\]\{2\}\)(?:\*|\{(\d+)\}|\{0,(\d+)\})\$$/.exec(pattern) ?? [];
  if (!isBytes || (most && !isBounded(context, schema))) return builtIn(schema, "String");
  const item = builtIn(schema, "u8");
  return length
    ? { kind: "array", item, length: BigInt(length), ...placeOf(schema) }
    : collection(context, schema, "Vec", [item], most && BigInt(most));
}
