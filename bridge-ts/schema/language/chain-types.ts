// The types that SAGE and its companion pallet are given: the asset, the transition id, the events and the config.
import type { GameModel, Transition } from "../game.ts";
import { LIMITS } from "../limits.ts";
import { claimName, pascalCase } from "../names.ts";
import { GAME_CRATE, ruleTypeOf } from "../rule-types.ts";
import { assemble } from "../rule-values.ts";
import type { Field, TypeId, Variant } from "../types.ts";
import { checkFields, checkUnique, checkVariants, withDocs } from "./check-types.ts";
import { foldAs } from "./constants.ts";
import { type Checker, openScope } from "./scope.ts";
import type { GameSyntax, Name } from "./syntax.ts";
import type { TypeTable } from "./type-table.ts";

/** Transitions, filters and rankers each become the variants of one enum. */
export function variantNames(table: TypeTable, what: string, items: { name: Name }[]): string[] {
  const names = items.map(({ name }) => name);
  const excess = names[LIMITS.variants];
  if (excess) table.report.error(excess, `a game has at most ${LIMITS.variants} ${what}s`);
  checkUnique(table, what, names);
  const taken = new Set<string>();
  const written = new Set<string>();
  return names.slice(0, LIMITS.variants).map((name) => {
    const wanted = pascalCase(name.text);
    const variant = claimName(taken, wanted);
    if (!wanted) table.report.error(name, `a ${what}'s name needs a letter`);
    else if (variant !== wanted && !written.has(name.text)) {
      const message = `another ${what} is \`${wanted}\` on chain, so this one is \`${variant}\``;
      table.report.warning(name, message, "rename one of them");
    }
    written.add(name.text);
    return variant;
  });
}

export function addAssetType({ types, declared, intern }: TypeTable): Pick<GameModel, "assets" | "assetType"> {
  const structs = [...declared].filter(([, { syntax }]) => syntax.kind === "struct" && syntax.isAsset);
  const groupOf = (position: number): string => `Group${Math.floor(position / LIMITS.variants)}`;
  const grouped = structs.length > LIMITS.variants;
  const assets = structs.map(([name, { id, syntax }], position) => ({
    name,
    type: id,
    path: grouped ? [groupOf(position), name] : [name],
    isShared: syntax.kind === "struct" && syntax.isShared === true,
  }));
  const addEnum = (name: string, members: { name: string; type: TypeId }[]): TypeId => {
    const variants = members.map((member, index) => ({ name: member.name, index, fields: [{ type: member.type }] }));
    return types.push({ kind: "enum", variants, path: [GAME_CRATE, "asset", name] }) - 1;
  };
  const groups: { name: string; type: TypeId }[] = [];
  for (let first = 0; grouped && first < assets.length; first += LIMITS.variants) {
    const name = groupOf(first);
    groups.push({ name, type: addEnum(`Asset${name}`, assets.slice(first, first + LIMITS.variants)) });
  }
  const fields = [
    { name: "id", type: intern({ kind: "primitive", primitive: "u32" }) },
    { name: "variant", type: addEnum("AssetVariant", grouped ? groups : assets) },
  ];
  return { assets, assetType: types.push({ kind: "struct", fields, path: [GAME_CRATE, "asset", "Asset"] }) - 1 };
}

export function addTransitionIdType({ types, intern }: TypeTable, transitions: Transition[]): TypeId {
  const variants = transitions.map(({ variant, inputDetails, params, docs = [] }, index): Variant => {
    const shared = inputDetails.flatMap(({ name, isShared, bound }): Field[] => {
      if (!isShared) return [];
      const id = intern({ kind: "primitive", primitive: "u32" });
      return [{ name, type: bound === undefined ? id : intern({ kind: "sequence", item: id, bound }) }];
    });
    return { name: variant, index, fields: [...shared, ...params], ...withDocs(docs) };
  });
  return types.push({ kind: "enum", variants, path: [GAME_CRATE, "transition", "TransitionId"] }) - 1;
}

export function addEventType(table: TypeTable, { events }: GameSyntax): TypeId {
  const variants = checkVariants(table, events);
  return table.types.push({ kind: "enum", variants, path: [GAME_CRATE, "event", "GameEvent"] }) - 1;
}

export function addConfig(checker: Checker, { config }: GameSyntax): GameModel["config"] {
  if (config.length === 0) return undefined;
  const { table } = checker;
  const fields = checkFields(table, config, "params");
  const type = table.types.push({ kind: "struct", fields, path: [GAME_CRATE, "config", "TransitionConfig"] }) - 1;
  const values = fields.map(({ name, type: id, range }, position) => {
    const { value, type: written } = config[position] as GameSyntax["config"][number];
    if (value) return foldAs(openScope(checker, "constant"), value, ruleTypeOf(table.types, id), range) ?? null;
    if (written.kind !== "invalid")
      table.report.error(written, `\`${name}\` needs a default`, "add `= …` after its type");
    return null;
  });
  return { type, defaults: assemble(table.types, ruleTypeOf(table.types, type), undefined, values) };
}
