// A game's types. Declared types come first, in order, so equal games have equal ids.
import type { RuleType } from "../rule-tree.ts";
import { GAME_CRATE, ruleTypeOf } from "../rule-types.ts";
import type { TypeDef, TypeId } from "../types.ts";
import type { Items } from "./items.ts";
import { createResolver, INTEGERS, type Resolver, type TypeContext } from "./resolve-type.ts";
import type { GameSyntax, TypeSyntax } from "./syntax.ts";
import type { Tally } from "./tally.ts";
import { limitSize } from "./unify.ts";

export { GAME_CRATE } from "../rule-types.ts";

export interface TypeTable extends TypeContext, Resolver {
  /** The type of a local, a constant or a function's param. `self` is the type of the `impl` around it. */
  ruleType(syntax: TypeSyntax, self?: string): RuleType;
}

export function createTypeTable(
  game: GameSyntax,
  report: Tally,
  items: Items,
  constantInteger: TypeContext["constantInteger"],
): TypeTable {
  const types: TypeDef[] = [];
  const declared: TypeContext["declared"] = new Map();
  for (const syntax of game.declarations) {
    const { name } = syntax;
    if (declared.has(name.text)) report.error(name, `\`${name.text}\` is declared twice`, "rename one of them");
    else if (INTEGERS.includes(name.text) || name.text === "bool") {
      report.error(name, `\`${name.text}\` is a built-in type`, "choose another name");
    } else declared.set(name.text, { id: types.push(outline(syntax)) - 1, syntax });
  }
  const context = {
    report,
    declared,
    items,
    constantInteger,
    foreignTypes: game.foreignTypes,
    missingTypes: game.missingTypes,
    adoptsTypes: game.adoptedTypes.size > 0,
  };
  // What rules name goes into a table of its own, so that a change to a rule leaves the chain's types as they are.
  const inRules = createResolver(context, [...types], true);
  return {
    ...context,
    ...createResolver(context, types, false),
    ruleType: (syntax, self) => limitSize(report, syntax, ruleTypeOf(inRules.types, inRules.resolve(syntax, self))),
  };
}

/** Stands in until the fields are resolved. A length may already need a variant's index. */
function outline(syntax: GameSyntax["declarations"][number]): TypeDef {
  const path = [GAME_CRATE, syntax.name.text];
  if (syntax.kind === "struct") return { kind: "struct", fields: [], path };
  const variants = syntax.variants.map(({ name, index }) => ({ name: name.text, index: Number(index), fields: [] }));
  return { kind: "enum", variants, path };
}

/** Stands for a type that could not be resolved. It fits everywhere, so one fault gives one error. */
export const UNKNOWN: TypeId = -1;
