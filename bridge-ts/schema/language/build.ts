// Makes checked expressions, each at one site and with its type worked out.
import { greatest, isIntegerOperator, least, resultRange } from "../arithmetic.ts";
import { BUILT_IN_ERRORS } from "../game.ts";
import type {
  BinaryOperator,
  BuiltIn,
  ChangeName,
  Expression,
  ExpressionShape,
  FieldKey,
  IntegerType,
  Pattern,
  RuleType,
  Site,
} from "../rule-tree.ts";
import { ANY_INTEGER, BOOL, BYTE, capacityOf, INVALID, NEVER, partsOf, U32, UNIT } from "../rule-types.ts";
import type { IntegerName, Range } from "../types.ts";
import { siteOf } from "./print-tokens.ts";
import { claimLocal, type Scope } from "./scope.ts";
import type { Written } from "./syntax.ts";
import { join, openType, widen, widerName } from "./unify.ts";

/** The result of an expression whose fault has been reported. */
export const FAULTY: Expression = { kind: "default", type: INVALID, line: 0, text: "" };

export const asInteger = ({ type }: Expression): IntegerType => (type.kind === "integer" ? type : ANY_INTEGER);
export const countType = (max: bigint): IntegerType => ({ ...U32, range: { min: 0n, max } });

export class Builder {
  constructor(
    readonly scope: Scope,
    private readonly site: Site,
  ) {}

  static at(scope: Scope, written: Written): Builder {
    return new Builder(scope, siteOf(written));
  }

  node(type: RuleType, shape: ExpressionShape): Expression {
    return { ...shape, type, line: this.site.line, text: this.site.text };
  }

  integer(value: bigint, name?: IntegerName): Expression {
    return this.node({ kind: "integer", name, range: { min: value, max: value } }, { kind: "integer", value });
  }

  bool(value: boolean): Expression {
    return this.node(BOOL, { kind: "bool", value });
  }

  not(operand: Expression): Expression {
    return this.node(BOOL, { kind: "unary", operator: "!", operand });
  }

  binary(left: Expression, operator: BinaryOperator, right: Expression): Expression {
    const shape = { kind: "binary", operator, left, right } as const;
    if (!isIntegerOperator(operator) || left.type.kind === "bool") return this.node(BOOL, shape);
    const [a, b] = [asInteger(left), asInteger(right)];
    const name = operator === "<<" || operator === ">>" ? a.name : widerName(a.name, b.name);
    return this.node({ kind: "integer", name, range: resultRange(operator, a.range, b.range) }, shape);
  }

  extreme(name: "min" | "max", left: Expression, right: Expression): Expression {
    const [a, b] = [asInteger(left), asInteger(right)];
    const pick = name === "min" ? least : greatest;
    const range: Range | undefined = a.range &&
      b.range && { min: pick(a.range.min, b.range.min), max: pick(a.range.max, b.range.max) };
    return this.call({ kind: "integer", name: widerName(a.name, b.name), range }, name, left, right);
  }

  clamp(value: Expression, low: Expression, high: Expression): Expression {
    const [from, to] = [asInteger(low).range, asInteger(high).range];
    const range = from && to && { min: from.min, max: greatest(from.min, to.max) };
    return this.call({ kind: "integer", name: asInteger(value).name, range }, "clamp", value, low, high);
  }

  call(type: RuleType, name: BuiltIn, ...args: Expression[]): Expression {
    return this.node(type, { kind: "call", name, args });
  }

  change(type: RuleType, name: ChangeName, target: Expression, ...args: Expression[]): Expression {
    return this.node(type, { kind: "change", name, target, args });
  }

  length(collection: Expression): Expression {
    const most = capacityOf(collection.type);
    const isFixed = collection.type.kind !== "list" && collection.type.kind !== "map";
    const range = most === undefined ? U32.range : { min: BigInt(isFixed ? most : 0), max: BigInt(most) };
    return this.call({ ...U32, range }, "len", collection);
  }

  index(target: Expression, index: Expression): Expression {
    const { type } = target;
    const item = "item" in type ? type.item : type.kind === "map" ? type.value : BYTE;
    return this.node(item, { kind: "index", target, index });
  }

  field(target: Expression, field: FieldKey, variant?: string): Expression {
    if (target.type.kind === "array") return this.index(target, this.integer(BigInt(field)));
    const part = partsOf(this.scope.table.types, target.type, variant).find((each) => each.field === field);
    return this.node(part?.type ?? INVALID, { kind: "field", target, field, variant, declaredRange: part?.range });
  }

  fit(type: RuleType, operand: Expression): Expression {
    return this.node(type, { kind: "fit", operand });
  }

  some(value: Expression): Expression {
    const type: RuleType = { kind: "option", inner: widen(value.type) };
    return this.node(type, { kind: "construct", variant: "Some", fields: [{ field: 0, value }] });
  }

  none(inner = openType()): Expression {
    return this.node({ kind: "option", inner }, { kind: "construct", variant: "None", fields: [] });
  }

  tuple(...items: Expression[]): Expression {
    return this.node({ kind: "tuple", items: items.map(({ type }) => widen(type)) }, { kind: "items", items });
  }

  if(condition: Expression, whenTrue: Expression, whenFalse?: Expression): Expression {
    const type = whenFalse ? (join(whenTrue.type, whenFalse.type) ?? UNIT) : UNIT;
    return this.node(type, { kind: "if", condition, whenTrue, whenFalse });
  }

  block(statements: Expression[], value?: Expression): Expression {
    if (value && statements.length === 0) return value;
    const neverEnds = statements.some(({ type }) => type.kind === "never");
    return this.node(value?.type ?? (neverEnds ? NEVER : UNIT), { kind: "block", statements, value });
  }

  assign(target: Expression, value: Expression, operator?: BinaryOperator): Expression {
    return this.node(UNIT, { kind: "assign", target, operator, value });
  }

  jump(kind: "break" | "continue", label: string): Expression {
    return this.node(NEVER, { kind, label });
  }

  outOfRange(reason: string, subject?: Expression): Expression {
    return this.node(NEVER, { kind: "fail", code: BUILT_IN_ERRORS.OutOfRange, reason, subject });
  }

  /** A new local, and the pattern that binds it. */
  declare(wanted: string, type: RuleType): [local: Expression, pattern: Pattern] {
    const name = claimLocal(this.scope, wanted);
    return [this.node(type, { kind: "local", name }), { kind: "bind", name, type }];
  }

  /** Adds a `let` to `setup`, and gives its local. */
  variable(setup: Expression[], wanted: string, value: Expression, type = value.type): Expression {
    const [local, pattern] = this.declare(wanted, type);
    setup.push(this.node(UNIT, { kind: "let", pattern, value }));
    return local;
  }

  /** Something that gives this value each time, although the value is worked out once. */
  hold(setup: Expression[], value: Expression, wanted = "value"): Expression {
    const isFixed = ["integer", "bool", "constant", "input", "output"].includes(value.kind);
    return isFixed ? value : { ...this.variable(setup, wanted, value), text: value.text };
  }

  /** The same place, with its indexes worked out once. */
  pin(setup: Expression[], place: Expression): Expression {
    if (place.kind === "contents") return { ...place, asset: this.hold(setup, place.asset, "asset") };
    if (place.kind !== "field" && place.kind !== "index") return place;
    const target = this.pin(setup, place.target);
    return place.kind === "field"
      ? { ...place, target }
      : { ...place, target, index: this.hold(setup, place.index, "at") };
  }

  /** `if let Some(value) = option { whenSome(value) } else { whenNone }` */
  ifSome(option: Expression, whenSome: (value: Expression) => Expression, whenNone?: Expression): Expression {
    const [value, inner] = this.declare("value", option.type.kind === "option" ? option.type.inner : INVALID);
    const pattern: Pattern = {
      kind: "fields",
      type: option.type,
      variant: "Some",
      fields: [{ field: 0, pattern: inner }],
    };
    return this.if(this.node(BOOL, { kind: "is", subject: option, pattern }), whenSome(value), whenNone);
  }
}
