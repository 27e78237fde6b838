// Puts a computed value into the form that its type decodes to, and checks its ranges and validators.
import { utf8 } from "../schema/bytes.ts";
import { BUILT_IN_ERRORS } from "../schema/game.ts";
import { isNullable } from "../schema/scale/layout.ts";
import {
  type Field,
  type IntegerName,
  integerBits,
  integerRange,
  isByte,
  isInteger,
  onChainFields,
  type Range,
  type TypeId,
  typeAt,
} from "../schema/types.ts";
import type { Value } from "../schema/value.ts";
import { check, fail, type Run } from "./run.ts";
import { between, boundsOf, isKnown, type RuleRecord, type RuleValue, UNKNOWN, Unknown } from "./unknown.ts";

/** Validators run only when asked, since they judge a finished asset and not each step towards it. */
export function conform(run: Run, { type: id, range }: Field, value: RuleValue, validate = false): RuleValue {
  const { types } = run.game;
  const type = typeAt(types, id);
  if (type.kind === "primitive") {
    return isInteger(type.primitive) ? conformInteger(run, type.primitive, range, value) : value;
  }
  if (value instanceof Unknown || value === null) return value;
  const child = (inner: TypeId, part: RuleValue): RuleValue => conform(run, { type: inner, range }, part, validate);
  switch (type.kind) {
    case "sequence":
    case "array": {
      const given = typeof value === "string" ? utf8(value) : (value as RuleValue[]);
      if (type.kind === "array" && given.length !== type.length) fail("OutOfRange");
      const items = Array.from<RuleValue, RuleValue>(given, (item) => child(type.item, item));
      return isByte(types, type.item) && isKnown(items) ? Uint8Array.from(items as number[]) : items;
    }
    case "tuple":
      return type.items.map((item, position) => child(item, (value as RuleValue[])[position] ?? null));
    case "map":
      return (value as [RuleValue, RuleValue][]).map(([key, item]) => [key, child(type.value, item)]);
    case "option":
      if (!isNullable(types, type.inner)) return child(type.inner, value);
      return { $variant: "Some", value: child(type.inner, (value as RuleRecord).value ?? null) };
    case "struct":
      return conformFields(run, type.fields, value, validate);
    case "enum": {
      const { $variant = null, value: fields = null } = value as RuleRecord;
      const declared = type.variants.find(({ name }) => name === $variant)?.fields ?? [];
      return { $variant, value: conformFields(run, declared, fields, validate) };
    }
    default:
      return value;
  }
}

/** Values in the order of their fields, as one value. */
export function assemble(fields: readonly Field[], values: RuleValue[]): RuleValue {
  if (fields[0]?.name === undefined) return values.length > 1 ? values : (values[0] ?? null);
  return Object.fromEntries(fields.map((field, position) => [field.name, values[position] ?? null]));
}

function conformFields(run: Run, declared: Field[], value: RuleValue, validate: boolean): RuleValue {
  const fields = onChainFields(declared);
  const parts = fields.map((field, position) => {
    const whole = field.name === undefined && fields.length === 1;
    const part = conform(run, field, whole ? value : ((value as RuleRecord)[field.name ?? position] ?? null), validate);
    if (validate && field.validator) {
      const valid = isKnown(part) ? run.context.validate(field.validator, part as Value) : UNKNOWN;
      check(run, valid, BUILT_IN_ERRORS.ValidationFailed);
    }
    return part;
  });
  return assemble(fields, parts);
}

function conformInteger(run: Run, name: IntegerName, range: Range | undefined, value: RuleValue): RuleValue {
  const allowed = range ?? integerRange(name);
  const bounds = boundsOf(value);
  if (!bounds || bounds.min < allowed.min || bounds.max > allowed.max) {
    if (bounds && (bounds.max < allowed.min || bounds.min > allowed.max)) fail("OutOfRange");
    run.inDoubt = true;
  }
  const narrowed = between([
    bounds && bounds.min > allowed.min ? bounds.min : allowed.min,
    bounds && bounds.max < allowed.max ? bounds.max : allowed.max,
  ]);
  return narrowed instanceof Unknown || integerBits(name) > 32 ? narrowed : Number(narrowed);
}
