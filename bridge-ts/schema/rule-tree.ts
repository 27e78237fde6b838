// A rule after checking. Names are resolved, each expression carries its type, and Rust's shorthands (iterators,
// most methods, references) have become the few forms below.
import type { IntegerName, Range, TypeId } from "./types.ts";
import type { Value } from "./value.ts";

export interface IntegerType {
  kind: "integer";
  /** The type that Rust would give it. Arithmetic is exact, so the value may lie outside that type. */
  name?: IntegerName;
  /** Bounds that the value surely has. A value that is stored in a place of this type is checked against them. */
  range?: Range;
}

export type RuleType =
  | IntegerType
  | { kind: "bool" | "text" | "account" | "hash" }
  /** A struct or an enum, by value. */
  | { kind: "declared"; id: TypeId; name: string }
  /** An input or a minted asset itself. `contents` gives its struct. */
  | { kind: "asset"; id: TypeId; name: string }
  | { kind: "option"; inner: RuleType }
  | { kind: "tuple"; items: RuleType[] }
  | { kind: "array"; item: RuleType; length: number }
  | { kind: "list"; item: RuleType; bound?: number }
  | { kind: "map"; key: RuleType; value: RuleType; bound?: number }
  /** `never` is the type of `return` and `fail!`. `open` is one that nothing decided, such as a lone `None`'s. */
  | { kind: "never" | "open" }
  /** What a move gives in a test. */
  | { kind: "moveResult" }
  /** Stands for a fault that has been reported, so it is in no finished model. */
  | { kind: "invalid" };

export type BinaryOperator =
  "+" | "-" | "*" | "/" | "%" | "<<" | ">>" | "&" | "|" | "^" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "&&" | "||";

/** Where the designer wrote something. Long text is cut short. */
export interface Site {
  line: number;
  text: string;
}

/** A field's name, or its position in a tuple, an array or unnamed fields. */
export type FieldKey = string | number;

export type IntegerFunction = "min" | "max" | "clamp" | "pow" | "isqrt" | "count_ones";
/** `get` takes a position or a key, and gives an option. `entries` gives a map's pairs in key order. */
export type CollectionFunction = "len" | "contains" | "contains_key" | "get" | "entries";
export type ChainFunction =
  | "block_number"
  | "random"
  | "caller"
  | "blake2_256"
  | "count_owned"
  | "id"
  | "owner"
  | "funds"
  | "caller_owns"
  | "type_is"
  | "mint"
  | "consume"
  | "deposit"
  | "pay"
  | "move_funds"
  | "emit";
export type BuiltIn = IntegerFunction | CollectionFunction | ChainFunction;

/** Rust's methods of these names, on a list, an array or a map. */
export type ChangeName = "push" | "pop" | "insert" | "remove" | "truncate" | "sort" | "reverse";

/** What only a `test!` does. `subject` names a transition, a call of SAGE, an asset type, an error or an account. */
export type StepName =
  | "account"
  | "move"
  | "sage_call"
  | "minted"
  | "emitted"
  | "exists"
  | "balance"
  | "advance"
  | "assert"
  | "assert_eq"
  | "assert_ne"
  | "assert_fails";

export type ExpressionShape =
  | { kind: "integer"; value: bigint }
  | { kind: "bool"; value: boolean }
  | { kind: "text"; value: string }
  | { kind: "constant"; name: string }
  /** Zero, empty, `None`, or an enum's default variant. */
  | { kind: "default" }
  /**
   * A struct, a variant, `Some` or `None`. `fields` are in the order written, and `base` gives the rest. Each must fit
   * its integer type, unless the value `isOnlyCompared`. Declared ranges are checked when the value is stored.
   */
  | {
      kind: "construct";
      variant?: string;
      fields: { field: FieldKey; value: Expression }[];
      base?: Expression;
      isOnlyCompared?: boolean;
    }
  /** A tuple, an array or a list. */
  | { kind: "items"; items: Expression[] }
  | { kind: "repeat"; item: Expression; count: number }
  /** A `let`, a pattern's name or a param. Each has a name of its own within its rule or function. */
  | { kind: "local"; name: string }
  /** An asset, or a list of them. A filter's or a ranker's `Asset` is input 0. */
  | { kind: "input"; position: number }
  /** A minted entry of `outputs`. One that is matched to an input has become that input. */
  | { kind: "output"; position: number }
  | { kind: "config" }
  /** An asset's struct, or the structs of a list of assets. */
  | { kind: "contents"; asset: Expression }
  /** With `variant`, it fails with `OutOfRange` if the target is another variant. */
  | { kind: "field"; target: Expression; field: FieldKey; variant?: string; declaredRange?: Range }
  | { kind: "index"; target: Expression; index: Expression }
  | { kind: "unary"; operator: "-" | "!"; operand: Expression }
  /** `&`, `|` and `^` also take two flags. */
  | { kind: "binary"; operator: BinaryOperator; left: Expression; right: Expression }
  /** Rust's `as`, from an integer, a flag or an enum. It wraps. */
  | { kind: "cast"; operand: Expression }
  /** The same value under this expression's type, or `OutOfRange`. */
  | { kind: "fit"; operand: Expression }
  /** `asset` is the type that `count_owned` or `type_is` names. */
  | { kind: "call"; name: BuiltIn; args: Expression[]; asset?: string }
  /** `target` is a place: a `local` or `contents`, under any `field` and `index`. */
  | { kind: "change"; name: ChangeName; target: Expression; args: Expression[] }
  /** Calls one of the game's functions. The argument of a `&mut` param is a place. */
  | { kind: "invoke"; name: string; args: Expression[] }
  | { kind: "block"; statements: Expression[]; value?: Expression }
  | { kind: "let"; pattern: Pattern; value: Expression }
  /** Assigning to a map's missing key inserts it, unless there is an `operator`. */
  | { kind: "assign"; target: Expression; operator?: BinaryOperator; value: Expression }
  | { kind: "if"; condition: Expression; whenTrue: Expression; whenFalse?: Expression }
  /** The condition of `if let`. It binds the pattern's names. */
  | { kind: "is"; subject: Expression; pattern: Pattern }
  | { kind: "match"; subject: Expression; arms: Arm[] }
  /** Counts from `from` up to, but not including, `to`. A loop runs at `most` this many times. */
  | { kind: "forRange"; label: string; most: number; name: string; from: Expression; to: Expression; body: Expression }
  | { kind: "forEach"; label: string; most: number; pattern: Pattern; items: Expression; body: Expression }
  | { kind: "break" | "continue"; label: string }
  | { kind: "return"; value?: Expression }
  /** With `reason`, it is a built-in error that says what `subject` should have been. */
  | { kind: "fail"; code: number; reason?: string; subject?: Expression }
  | { kind: "step"; name: StepName; subject?: string; args: Expression[] };

export type Expression = ExpressionShape & Site & { type: RuleType };

export type ExpressionOf<Kind extends Expression["kind"]> = Expression & { kind: Kind };

export interface Arm {
  pattern: Pattern;
  guard?: Expression;
  body: Expression;
}

export type Pattern = { type: RuleType } & (
  | { kind: "any" }
  | { kind: "bind"; name: string; inner?: Pattern }
  | { kind: "equals"; value: Value }
  /** Inclusive. A bound that is left out is open. */
  | { kind: "range"; min?: bigint; max?: bigint }
  /** A struct, a variant, an option, a tuple or an array. Fields that are left out match anything. */
  | { kind: "fields"; variant?: string; fields: { field: FieldKey; pattern: Pattern }[] }
  | { kind: "or"; options: Pattern[] }
);

/** The expressions directly inside this one, in the order that they run. */
export function childrenOf(expression: Expression): Expression[] {
  const present = (...parts: (Expression | undefined)[]): Expression[] => parts.filter((part) => part !== undefined);
  switch (expression.kind) {
    case "construct":
      return [...expression.fields.map(({ value }) => value), ...present(expression.base)];
    case "items":
      return expression.items;
    case "repeat":
      return [expression.item];
    case "contents":
      return [expression.asset];
    case "field":
      return [expression.target];
    case "index":
      return [expression.target, expression.index];
    case "unary":
    case "cast":
    case "fit":
      return [expression.operand];
    case "binary":
      return [expression.left, expression.right];
    case "call":
    case "invoke":
    case "step":
      return expression.args;
    case "change":
      return [expression.target, ...expression.args];
    case "block":
      return [...expression.statements, ...present(expression.value)];
    case "let":
    case "return":
      return present(expression.value);
    case "assign":
      return [expression.value, expression.target];
    case "if":
      return present(expression.condition, expression.whenTrue, expression.whenFalse);
    case "is":
    case "fail":
      return present(expression.subject);
    case "match":
      return [expression.subject, ...expression.arms.flatMap(({ guard, body }) => present(guard, body))];
    case "forRange":
      return [expression.from, expression.to, expression.body];
    case "forEach":
      return [expression.items, expression.body];
    default:
      return [];
  }
}

/** These expressions and all that they hold, each before its children. */
export function allWithin(expressions: readonly Expression[]): Expression[] {
  const found: Expression[] = [];
  const visit = (expression: Expression): void => {
    found.push(expression);
    childrenOf(expression).forEach(visit);
  };
  expressions.forEach(visit);
  return found;
}

export function namesIn(pattern: Pattern): string[] {
  if (pattern.kind === "bind") return [pattern.name, ...(pattern.inner ? namesIn(pattern.inner) : [])];
  if (pattern.kind === "or") return pattern.options.flatMap(namesIn);
  return pattern.kind === "fields" ? pattern.fields.flatMap((field) => namesIn(field.pattern)) : [];
}

/** What is left of a place without its fields and indexes. */
export function rootOf(place: Expression): Expression {
  return place.kind === "field" || place.kind === "index" ? rootOf(place.target) : place;
}

/** The range in the docs of the field that a place lies in. */
export function declaredRangeOf(place: Expression): Range | undefined {
  if (place.kind === "field" && place.target.type.kind === "declared") return place.declaredRange;
  return place.kind === "field" || place.kind === "index" ? declaredRangeOf(place.target) : undefined;
}
