// What a rule can see and do.
import { type Span, suggest } from "../diagnostic.ts";
import type { GameConstant, GameFunction, Input, Transition } from "../game.ts";
import { claimName } from "../names.ts";
import type { Expression, RuleType } from "../rule-tree.ts";
import type { TypeId } from "../types.ts";
import type { ErrorCodes } from "./error-codes.ts";
import type { ExpressionSyntax, ItemSyntax, Name } from "./syntax.ts";
import { type TypeTable, UNKNOWN } from "./type-table.ts";

/** What all of a game's rules share. */
export interface Checker {
  table: TypeTable;
  errors: ErrorCodes;
  checkByKind(scope: Scope, syntax: ExpressionSyntax, hint?: RuleType): Expression;
  /** Set once the declarations are checked, as is `config`. */
  events?: RuleType;
  config?: RuleType;
  /** Nothing stands for one that has a fault. */
  constants: Map<ItemSyntax, GameConstant | GameFunction | undefined>;
  /** By the item's name and the bounds of its slices. `needs` are the built-ins that only some rules may reach. */
  functions: Map<string, { checked: GameFunction; needs: Set<string> } | undefined>;
  functionNames: Set<string>;
  transitions: Transition[];
  /** Where each expression that the designer wrote is, for warnings. */
  spans: WeakMap<Expression, Span>;
}

export type BodyKind = "logic" | "condition" | "function" | "assetRule" | "constant" | "test";

/** One transition, function, filter, ranker, constant or test. */
export interface Body {
  /** The names of its locals. */
  taken: Set<string>;
  assigned: ReadonlySet<string>;
  needs: Set<string>;
  returns?: RuleType;
  /** The type that `Self` names. */
  self?: string;
  inputs?: Input[];
}

export interface Binding {
  /** What the name stands for: a local, an input, or the place that a `&mut` leads to. */
  expression: Expression;
  /** Why it cannot be assigned. */
  fixed?: [message: string, help?: string];
  /** The asset that this is a copy of. */
  asset?: Expression;
  /** A `&mut`, so that what a pattern or a loop takes from it is a reference too. */
  isReference?: boolean;
  /** A `const` in a block, which a pattern compares with. */
  isConstant?: boolean;
}

export interface Scope {
  checker: Checker;
  table: TypeTable;
  kind: BodyKind;
  body: Body;
  names: Map<string, Binding>;
  /** The block around this one. */
  outer?: Scope;
  /** Innermost last. */
  loops: { written?: string; label: string }[];
  isInClosure?: boolean;
  /** The calls in this block, such as `get_mut`, that gave a `&mut` which has not yet been put to use as a place. */
  unplaced?: Set<ExpressionSyntax>;
}

export function openScope(checker: Checker, kind: BodyKind, body: Partial<Body> = {}): Scope {
  const whole = { taken: new Set<string>(), assigned: new Set<string>(), needs: new Set<string>(), ...body };
  return { checker, table: checker.table, kind, body: whole, names: new Map(), loops: [] };
}

export const innerScope = (outer: Scope): Scope => ({ ...outer, outer, names: new Map() });

export function lookUp(scope: Scope | undefined, name: string): Binding | undefined {
  return scope && (scope.names.get(name) ?? lookUp(scope.outer, name));
}

export function* visibleNames(scope: Scope): Generator<string> {
  yield* scope.names.keys();
  yield* scope.outer ? visibleNames(scope.outer) : scope.table.items.namesOf("const");
}

export function claimLocal({ body }: Scope, wanted: string): string {
  // Counting up from 2 each time would be slow in a rule with thousands of one name.
  return claimName(body.taken, body.taken.has(`${wanted}_9`) ? `${wanted}_${body.taken.size}` : wanted, "_");
}

/** A param or a local may not hide a name that rules need. */
export function checkBindable({ table }: Scope, name: Name): void {
  if (!/^((In|Out)put\d+|true|false|None|Some)$/.test(name.text)) return;
  table.report.error(name, `\`${name.text}\` already has a meaning in rules`, "choose another name");
}

const IN_TRANSITION: BodyKind[] = ["logic", "condition"];
const WHERE_ALLOWED = new Map<string, BodyKind[]>([
  ...["mint", "consume", "deposit", "pay", "move_funds", "emit"].map((name): [string, BodyKind[]] => [name, ["logic"]]),
  ["random", IN_TRANSITION],
  ["caller_owns", IN_TRANSITION],
  ["type_is", IN_TRANSITION],
  ["owner", [...IN_TRANSITION, "test"]],
  ["funds", [...IN_TRANSITION, "test"]],
  ["caller", [...IN_TRANSITION, "function"]],
  ["count_owned", [...IN_TRANSITION, "function"]],
  ["config", [...IN_TRANSITION, "function", "test"]],
  ["blake2_256", [...IN_TRANSITION, "function", "test"]],
  ["block_number", [...IN_TRANSITION, "function", "test", "assetRule"]],
]);

const WHY_NOT: Partial<Record<BodyKind, string>> = {
  function: "a function only computes: do this in the transition, and pass in what the function needs",
  assetRule: "a filter or a ranker sees only its asset and the block number",
  constant: "a constant is worked out at generation",
  test: "a test acts through moves, as in `alice.play(…)`",
};

/** Whether this built-in may be used here, directly or `through` a function. */
export function checkAllowed(scope: Scope, at: Span, name: string, through?: string): boolean {
  const allowed = WHERE_ALLOWED.get(name);
  if (!allowed || allowed.includes(scope.kind)) {
    if (allowed) scope.body.needs.add(name);
    return true;
  }
  const where = allowed.includes("condition") ? "a transition" : "a transition's `post_logic`";
  const subject = through ? `\`${through}\` uses \`${name}\`, which` : `\`${name}\``;
  scope.table.report.error(at, `${subject} works only in ${where}`, WHY_NOT[scope.kind]);
  return false;
}

export function resolveAsset({ declared, report }: TypeTable, name: Name): TypeId {
  const found = declared.get(name.text);
  if (found?.syntax.kind === "struct" && found.syntax.isAsset) return found.id;
  if (found) {
    const help = "an asset is a struct that does not derive `SageField`";
    report.error(name, `\`${name.text}\` is a field type, not an asset`, help);
  } else {
    const help = suggest(name.text, declared.keys(), "declare it in `asset_schema!`");
    report.error(name, `unknown asset \`${name.text}\``, help);
  }
  return UNKNOWN;
}

export function assetType(table: TypeTable, name: Name): RuleType {
  const id = resolveAsset(table, name);
  return id === UNKNOWN ? { kind: "invalid" } : { kind: "asset", id, name: name.text };
}
