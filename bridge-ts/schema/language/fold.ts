// Works out a constant expression.
import { INTEGER_OPERATORS, isDefinedFor, isIntegerOperator, isTooLarge, power, wrap } from "../arithmetic.ts";
import type { Expression, ExpressionOf, RuleType } from "../rule-tree.ts";
import { BYTES_32, capacityOf, integerValue, isByteType, partsOf, spellType } from "../rule-types.ts";
import { assemble, defaultValue, partOf, variantOf } from "../rule-values.ts";
import { type Range, variantsOf } from "../types.ts";
import type { Value } from "../value.ts";
import type { Checker } from "./scope.ts";

/** With no message, the cause has already been reported. */
export class NotConstant extends Error {
  constructor(
    message: string,
    readonly expression?: Expression,
    readonly help?: string,
  ) {
    super(message);
  }
}

/** A declared type with a fault may hold itself, or lack a field's type. */
function requireSoundTypes({ table }: Checker): void {
  if (table.report.errorCount > 0) throw new NotConstant("");
}

export function fold(checker: Checker, expression: Expression): Value {
  const { types } = checker.table;
  const { type } = expression;
  const of = (inner: Expression): Value => fold(checker, inner);
  if (type.kind === "invalid") throw new NotConstant("");
  // The checker has worked out the bounds of each integer, and they meet for most constants.
  if (type.kind === "integer" && type.range && type.range.min === type.range.max) return type.range.min;
  switch (expression.kind) {
    case "bool":
    case "text":
      return expression.value;
    case "constant": {
      const found = [...checker.constants.values()].find((each) => each?.name === expression.name);
      return found && "value" in found ? found.value : null;
    }
    case "default":
      requireSoundTypes(checker);
      return defaultValue(types, type);
    case "items":
      return type.kind === "tuple" && expression.items.length === 0 ? null : expression.items.map(of);
    case "repeat":
      return new Array<Value>(expression.count).fill(of(expression.item));
    case "construct": {
      requireSoundTypes(checker);
      const { variant, fields, base } = expression;
      const rest = base ? of(base) : null;
      const values = partsOf(types, type, variant).map(({ field }) => {
        const given = fields.find((each) => each.field === field);
        return given ? of(given.value) : partOf(types, type, variant, rest, field);
      });
      return assemble(types, type, variant, values);
    }
    case "field":
      return partOf(types, expression.target.type, expression.variant, of(expression.target), expression.field);
    case "index": {
      const item = (of(expression.target) as Value[])[Number(of(expression.index))];
      if (item === undefined) throw new NotConstant("there is no such item", expression);
      return item;
    }
    case "fit":
      return fitConstant(checker, type, of(expression.operand));
    case "if":
      if (!expression.whenFalse) break;
      return of(of(expression.condition) ? expression.whenTrue : expression.whenFalse);
    case "unary":
      return expression.operator === "!" ? !of(expression.operand) : -BigInt(of(expression.operand) as number);
    case "binary":
      return foldBinary(expression, of(expression.left), of(expression.right));
    case "cast": {
      const [operand, from] = [of(expression.operand), expression.operand.type];
      const variants = from.kind === "declared" ? variantsOf(types, from.id) : [];
      const index = variants.find(({ name }) => name === variantOf(types, from, operand))?.index ?? (operand as number);
      return type.kind === "integer" && type.name ? wrap(type.name, BigInt(index)) : null;
    }
    case "call": {
      const { name, args } = expression;
      if (name === "len" && args[0]?.type.kind !== "text") return BigInt((args.map(of)[0] as Value[]).length);
      if (name !== "pow" && name !== "min" && name !== "max") break;
      const [a = 0n, b = 0n] = args.map((arg) => BigInt(of(arg) as number));
      const result = name === "pow" ? power(a, b) : a < b === (name === "min") ? a : b;
      if (result === undefined) throw new NotConstant("this has no result", expression);
      return result;
    }
  }
  const help = "only literals, operators and constants that call no function can";
  throw new NotConstant("this cannot be worked out at generation", expression, help);
}

function foldBinary(expression: ExpressionOf<"binary">, left: Value, right: Value): Value {
  const { operator } = expression;
  if (typeof left === "object" || typeof left === "string") {
    throw new NotConstant("a constant can compare only integers and flags", expression);
  }
  const [a, b] = [BigInt(left), BigInt(right as number)];
  if (!isIntegerOperator(operator)) {
    const answers = { "==": a === b, "!=": a !== b, "<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b };
    return { ...answers, "&&": Boolean(a & b), "||": Boolean(a | b) }[operator];
  }
  const result = isDefinedFor(operator, { min: b, max: b }) ? INTEGER_OPERATORS[operator](a, b) : undefined;
  if (result === undefined || isTooLarge(result)) throw new NotConstant("this has no result", expression);
  return typeof left === "boolean" ? result !== 0n : result;
}

/** Checks a value against its type and range, and gives it in the form that the type decodes to. */
export function fitConstant(checker: Checker, type: RuleType, value: Value, declared?: Range): Value {
  const { types } = checker.table;
  switch (type.kind) {
    case "integer": {
      const [integer, range] = [BigInt(value as number), declared ?? type.range];
      if (!range || (integer >= range.min && integer <= range.max)) return integerValue(type, integer);
      throw new NotConstant(`${integer} is out of range`, undefined, `it must be from ${range.min} to ${range.max}`);
    }
    case "hash":
    case "account":
      return fitConstant(checker, BYTES_32, value);
    case "array":
    case "list": {
      const items = Array.from(value as Value[], (item) => fitConstant(checker, type.item, item, declared));
      if (items.length > (capacityOf(type) ?? Infinity)) {
        throw new NotConstant(`${items.length} items do not fit \`${spellType(type)}\``);
      }
      return isByteType(type.item) ? Uint8Array.from(items as number[]) : items;
    }
    case "tuple":
    case "option":
    case "declared": {
      requireSoundTypes(checker);
      const chosen = variantOf(types, type, value);
      const values = partsOf(types, type, chosen).map(({ field, type: inner, range }) =>
        fitConstant(
          checker,
          inner,
          partOf(types, type, chosen, value, field),
          type.kind === "declared" ? range : declared,
        ),
      );
      return assemble(types, type, chosen, values);
    }
    default:
      return value;
  }
}
