// Operators, with Rust's precedence.
import { LIMITS } from "../limits.ts";
import type { BinaryOperator } from "../rule-tree.ts";
import type { Cursor } from "./cursor.ts";
import { parseArguments, parseAtom } from "./parse-atoms.ts";
import { type ConstantParsers, parseCastType, parseTypeArgumentsUsing, parseTypeUsing } from "./parse-types.ts";
import { COMPARISON, type ExpressionSyntax, PRECEDENCE, type TypeSyntax } from "./syntax.ts";

const ASSIGNMENT = /^([-+*/%&|^]|<<|>>)?=$/;

const CONSTANTS: ConstantParsers = {
  length: parseExpression,
  bound: (cursor) => parseOperators(cursor, true, PRECEDENCE.get("+")),
};

export const parseType = (cursor: Cursor): TypeSyntax => parseTypeUsing(cursor, CONSTANTS);
export const parseTypeArguments = (cursor: Cursor): TypeSyntax[] =>
  parseTypeArgumentsUsing(cursor, parseType, CONSTANTS);

/** An expression, or an assignment. */
export function parseExpression(cursor: Cursor): ExpressionSyntax {
  const target = parseRange(cursor, false);
  const sign = ASSIGNMENT.exec(cursor.peek()?.text ?? "");
  if (!sign) return target;
  cursor.position++;
  noteAssigned(cursor, target);
  const value = parseRange(cursor, false);
  return { kind: "assign", target, operator: sign[1] as BinaryOperator | undefined, value, ...cursor.since(target) };
}

export function parseCondition(cursor: Cursor, beforeBlock = false): ExpressionSyntax {
  const condition = parseRange(cursor, beforeBlock);
  if (cursor.at("=")) cursor.fail(cursor.here, "a condition cannot assign", "compare with `==`");
  return condition;
}

function noteAssigned(cursor: Cursor, target: ExpressionSyntax): void {
  if (target.kind === "name") cursor.shared.assigned.add(target.name.text);
  else if (target.kind === "unary") noteAssigned(cursor, target.operand);
  else if (target.kind === "tuple") for (const item of target.items) noteAssigned(cursor, item);
}

function parseRange(cursor: Cursor, beforeBlock: boolean): ExpressionSyntax {
  const first = cursor.here;
  const atDots = (): boolean => cursor.at("..") || cursor.at("..=");
  const low = atDots() ? undefined : parseOperators(cursor, beforeBlock);
  if (low && !atDots()) return low;
  const isInclusive = cursor.at("..=");
  cursor.position++;
  const isOpen = !cursor.peek() || cursor.at(",") || cursor.at(";") || cursor.at("{");
  const high = isOpen ? undefined : parseOperators(cursor, beforeBlock);
  return { kind: "range", low, high, isInclusive, ...cursor.since(first) };
}

/** Takes the operators that bind at least as tightly as `lowest`. */
export function parseOperators(cursor: Cursor, beforeBlock: boolean, lowest = 0): ExpressionSyntax {
  const extend = (left: ExpressionSyntax, leftLevel?: number): ExpressionSyntax => {
    // Each operator in a row makes the tree one deeper.
    if (cursor.eat("as")) {
      const type = parseCastType(cursor);
      return cursor.deeper(LIMITS.expressionDepth, () =>
        extend({ kind: "cast", operand: left, type, ...cursor.since(left) }),
      );
    }
    const operator = cursor.peek()?.text as BinaryOperator;
    const level = PRECEDENCE.get(operator);
    if (level === undefined || level < lowest) return left;
    if (level === COMPARISON && leftLevel === COMPARISON) {
      cursor.fail(cursor.here, "comparisons cannot be chained", "join them with `&&`");
    }
    cursor.position++;
    return cursor.deeper(LIMITS.expressionDepth, () => {
      const right = parseOperators(cursor, beforeBlock, level + 1);
      return extend({ kind: "binary", operator, left, right, ...cursor.since(left) }, level);
    });
  };
  return extend(parseUnary(cursor, beforeBlock));
}

function parseUnary(cursor: Cursor, beforeBlock: boolean): ExpressionSyntax {
  return cursor.deeper(LIMITS.expressionDepth, () => {
    const first = cursor.here;
    const sign = (["-", "!", "*", "&"] as const).find((each) => cursor.eat(each)) ?? (cursor.eat("&&") && "&");
    if (!sign) return parseSuffixes(cursor, parseAtom(cursor, beforeBlock));
    const operator = sign === "&" && cursor.eat("mut") ? "&mut" : sign;
    const operand = parseUnary(cursor, beforeBlock);
    if (operator === "&mut") noteAssigned(cursor, operand);
    return { kind: "unary", operator, operand, ...cursor.since(first) };
  });
}

function parseSuffixes(cursor: Cursor, target: ExpressionSyntax): ExpressionSyntax {
  const onward = (next: ExpressionSyntax): ExpressionSyntax =>
    cursor.deeper(LIMITS.expressionDepth, () => parseSuffixes(cursor, next));
  if (cursor.at("[")) {
    return onward({ kind: "index", target, index: cursor.inside("[", parseExpression), ...cursor.since(target) });
  }
  if (cursor.eat("?")) return onward({ kind: "unary", operator: "?", operand: target, ...cursor.since(target) });
  if (!cursor.eat(".")) return target;
  if (cursor.peek()?.kind === "number") {
    // `pair.0.1` ends in what the lexer takes for one number.
    const { text, start, end } = cursor.take("number", "a position");
    const step = (inner: ExpressionSyntax, position: string): ExpressionSyntax => ({
      kind: "field",
      target: inner,
      name: { text: position, start, end },
      ...cursor.since(target),
    });
    return onward(text.split(".").reduce(step, target));
  }
  const name = cursor.name("a field's name");
  const typeArgs = cursor.eat("::") ? parseTypeArguments(cursor) : [];
  if (!cursor.at("(") && typeArgs.length === 0) return onward({ kind: "field", target, name, ...cursor.since(target) });
  return onward({ kind: "method", target, name, typeArgs, args: parseArguments(cursor), ...cursor.since(target) });
}
