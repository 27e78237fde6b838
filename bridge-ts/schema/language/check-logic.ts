import type { Expression, Place, Statement } from "../game.ts";
import { claimName } from "../names.ts";
import { checkAs, checkExpression, checkPlace, type TypedPlace } from "./check-expression.ts";
import { expectType, type Scope } from "./scope.ts";
import type { ExpressionSyntax, Name, StatementSyntax } from "./syntax.ts";
import { UNKNOWN } from "./type-table.ts";

export interface Logic {
  statements: Statement[];
  /** Everything that some branch assigns to. */
  assigned: Place[];
}

export function checkLogic(outermost: Scope, logic: StatementSyntax[]): Logic {
  const taken = new Set(outermost.names.keys());
  const assigned: Place[] = [];

  const block = (outer: Scope, statements: StatementSyntax[]): Statement[] => {
    const scope: Scope = { ...outer, outer, names: new Map() };
    return statements.flatMap((syntax): Statement[] => {
      if (syntax.kind === "if") {
        const condition = checkAs(scope, syntax.condition, "bool");
        const whenTrue = block(scope, syntax.whenTrue);
        return [{ kind: "if", condition, whenTrue, whenFalse: block(scope, syntax.whenFalse) }];
      }
      if (syntax.kind === "let") {
        checkBindable(scope, syntax.name);
        const { expression: value, type } = checkExpression(scope, syntax.value);
        const name = claimName(taken, syntax.name.text, "_");
        scope.names.set(syntax.name.text, { root: { kind: "local", name }, type });
        return [{ kind: "let", name, value }];
      }
      const target = checkTarget(scope, syntax.target);
      const value = checkAs(scope, syntax.value, syntax.operator ? "integer" : (target?.type ?? UNKNOWN));
      if (!target) return [];
      const { place, field } = target;
      assigned.push(place);
      if (!syntax.operator) {
        if (
          value.kind === "integer" &&
          field?.range &&
          (value.value < field.range.min || value.value > field.range.max)
        ) {
          const help = `\`${field.name}\` holds ${field.range.min} to ${field.range.max}`;
          scope.table.report.warning(syntax.value, "this is out of range, and always fails the transition", help);
        }
        return [{ kind: "assign", place, value }];
      }
      expectType(scope.table, syntax.target, "integer", target.type);
      if (drawsRandom(place)) {
        scope.table.report.error(syntax.target, "this would draw twice", "give the index a name with `let`");
      }
      const left: Expression = { kind: "read", place };
      return [{ kind: "assign", place, value: { kind: "binary", operator: syntax.operator, left, right: value } }];
    });
  };

  return { statements: block(outermost, logic), assigned };
}

/** A param or a local may not hide a name that rules need. */
export function checkBindable({ table }: Scope, name: Name): void {
  if (!/^((In|Out)put\d+|true|false|None|Some)$/.test(name.text)) return;
  table.report.error(name, `\`${name.text}\` already has a meaning in rules`, "choose another name");
}

function checkTarget(scope: Scope, syntax: ExpressionSyntax): TypedPlace | undefined {
  const { report } = scope.table;
  const target = checkPlace(scope, syntax);
  if (!target) return undefined;
  const { root, steps } = target.place;
  if (root.kind === "param") report.error(syntax, "a param cannot be changed", "copy it with `let`");
  else if (target.isAssetId) report.error(syntax, "an asset's id cannot be changed");
  else if (root.kind !== "local" && steps.length === 0) {
    report.error(syntax, "a whole asset cannot be assigned", "assign its fields");
  }
  return target;
}

function drawsRandom(node: unknown): boolean {
  if (typeof node !== "object" || node === null) return false;
  const { kind, name } = node as { kind?: string; name?: string };
  return (kind === "call" && name === "random") || Object.values(node).some(drawsRandom);
}
