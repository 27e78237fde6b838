import type { Expression, Place, Statement } from "../game.ts";
import type { Types } from "../types.ts";
import { COMPARISON, PRECEDENCE } from "./syntax.ts";

const TIGHTEST = PRECEDENCE.size;

export function quote(text: string): string {
  const escaped = text
    .replace(/["\\]/g, "\\$&")
    .replace(/[\p{Cc}\u2028\u2029]/gu, (control) => `\\u{${control.charCodeAt(0).toString(16)}}`);
  return `"${escaped}"`;
}

/** Marks a name that the parser would take for a keyword. */
export function printName(name: string): string {
  return /^(as|else|enum|for|if|let|loop|match|mut|pub|return|struct|while)$/.test(name) ? `r#${name}` : name;
}

export function indent(lines: string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

/** Brackets the expression if it binds less tightly than `lowest`. */
export function printExpression(types: Types, expression: Expression, lowest = 0): string {
  const print = (inner: Expression, level = 0): string => printExpression(types, inner, level);
  const call = (name: string, args: Expression[]): string => `${name}(${args.map((arg) => print(arg)).join(", ")})`;
  switch (expression.kind) {
    case "integer":
    case "bool":
      return String(expression.value);
    case "text":
      return quote(expression.value);
    case "variant": {
      const owner = types[expression.type]?.path?.at(-1);
      const name = owner ? `${printName(owner)}::${printName(expression.name)}` : expression.name;
      return expression.args.length > 0 ? call(name, expression.args) : name;
    }
    case "read":
      return printPlace(types, expression.place);
    case "unary":
      return `${expression.operator}${print(expression.operand, TIGHTEST)}`;
    case "binary": {
      const level = PRECEDENCE.get(expression.operator) ?? 0;
      const left = print(expression.left, level === COMPARISON ? level + 1 : level);
      const text = `${left} ${expression.operator} ${print(expression.right, level + 1)}`;
      return level < lowest ? `(${text})` : text;
    }
    case "if": {
      const { condition, whenTrue, whenFalse } = expression;
      const otherwise = whenFalse.kind === "if" ? print(whenFalse) : `{ ${print(whenFalse)} }`;
      const text = `if ${print(condition)} { ${print(whenTrue)} } else ${otherwise}`;
      return lowest > 0 ? `(${text})` : text;
    }
    case "call":
      return call(expression.name, expression.args);
    case "callerOwns":
      return `caller_owns(Input${expression.input})`;
    case "typeIs":
      return `type_is(Input${expression.input}, ${quote(expression.asset)})`;
  }
}

function printPlace(types: Types, { root, steps }: Place): string {
  const rest = steps.map((step) => ("field" in step ? `.${step.field}` : `[${printExpression(types, step.index)}]`));
  if (root.kind === "param" || root.kind === "local") return printName(root.name) + rest.join("");
  const head = root.kind === "asset" ? "Asset" : `${root.kind === "input" ? "Input" : "Output"}${root.position}`;
  return head + rest.join("");
}

export function printStatements(types: Types, statements: Statement[]): string[] {
  return statements.flatMap((statement) => {
    if (statement.kind === "let") {
      return [`let ${printName(statement.name)} = ${printExpression(types, statement.value)};`];
    }
    if (statement.kind === "assign") return [printAssignment(types, statement.place, statement.value)];
    const { condition, whenTrue, whenFalse } = statement;
    const head = [`if ${printExpression(types, condition)} {`, ...indent(printStatements(types, whenTrue))];
    const [first, ...rest] = printStatements(types, whenFalse);
    if (first === undefined) return [...head, "}"];
    if (whenFalse.length === 1 && whenFalse[0]?.kind === "if") return [...head, `} else ${first}`, ...rest];
    return [...head, "} else {", ...indent([first, ...rest]), "}"];
  });
}

function printAssignment(types: Types, place: Place, value: Expression): string {
  const target = printPlace(types, place);
  const isUpdate =
    value.kind === "binary" &&
    (PRECEDENCE.get(value.operator) ?? 0) > COMPARISON &&
    !target.includes("random(") &&
    printExpression(types, value.left) === target;
  if (isUpdate) return `${target} ${value.operator}= ${printExpression(types, value.right)};`;
  return `${target} = ${printExpression(types, value)};`;
}
