// An integer with a list of values, which is how most tools write an enum that is saved as its number.
import { items, type Json, member, textOf } from "../json.ts";
import { LIMITS } from "../limits.ts";
import { alternativesOf, EXACT_HINT, isExact, isNull, placeOf, type SchemaContext, typesOf } from "./schema-context.ts";

export interface IntegerEnum {
  values: { value: bigint; name?: string; schema: Json }[];
  /** Flags combine, so their values are not a complete list. */
  isFlags: boolean;
  /** Whether each value can be a variant's index. */
  fits: boolean;
  /** Released versions read this form as a plain integer, and games rest on those bytes. */
  staysInteger: boolean;
}

/** NJsonSchema, OpenAPI Generator and others each have a keyword of their own. */
const NAME_KEYWORDS = ["x-enumNames", "x-enum-varnames", "x-enum-names", "enumNames", "tsEnumNames"];

export function integerEnumOf(context: SchemaContext, schema: Json): IntegerEnum | undefined {
  if (member(schema, "properties") || member(schema, "$ref")) return undefined;
  const choices = alternativesOf(schema).filter((choice) => !isNull(choice));
  const isUnion = choices.length > 1;
  const types = typesOf(schema);
  const hasOtherType =
    types.length > 0
      ? types.some((type) => !/^(integer|number|null)$/.test(type))
      : (choices[0] ?? member(schema, "allOf") ?? member(schema, "items"));
  if (!isUnion && hasOtherType) return undefined;
  const listed = isUnion ? choices.flatMap(choiceValues) : listedValues(schema);
  if (listed.length === 0 || listed.some(({ value }) => typeof value !== "bigint")) return undefined;
  // C# lets two names share a value. The first stands for both.
  const seen = new Set<unknown>();
  const values = listed.filter(({ value }) => !seen.has(value) && seen.add(value)) as IntegerEnum["values"];
  const isFlags = member(schema, "x-enumFlags")?.value === true;
  return {
    values,
    isFlags,
    fits: !isFlags && values.every(({ value }) => value >= 0n && value < LIMITS.variants),
    staysInteger: !isUnion && types.includes("integer") && !isExact(context, schema),
  };
}

export const becomesEnum = (found: IntegerEnum): boolean => found.fits && !found.staysInteger;

interface Listed {
  value: Json["value"] | undefined;
  name?: string;
  schema: Json;
}

function listedValues(schema: Json): Listed[] {
  const names = items(NAME_KEYWORDS.map((keyword) => member(schema, keyword)).find(Boolean));
  const described = items(member(member(schema, "x-ms-enum"), "values"));
  return items(member(schema, "enum"))
    .filter(({ value }) => value !== null)
    .map((item, at) => ({ value: item.value, name: textOf(names[at] ?? member(described[at], "name")), schema: item }));
}

function choiceValues(choice: Json): Listed[] {
  const listed = listedValues(choice);
  if (listed.length > 1) return listed;
  const value = listed[0]?.value ?? member(choice, "const")?.value;
  return [{ value, name: listed[0]?.name ?? textOf(member(choice, "title")), schema: choice }];
}

/** Says why a list of values is read as an integer, and how to get the enum. */
export function warnOfIntegerEnum(context: SchemaContext, schema: Json, { fits, isFlags }: IntegerEnum): void {
  if (isFlags) return;
  const help = fits
    ? `for the enum, which changes the bytes on chain, put ${EXACT_HINT} here or at the root`
    : `an enum's values go from 0 to ${LIMITS.variants - 1}`;
  context.report.warning(placeOf(schema), "this enum is read as a plain integer, without its names or its list", help);
}
