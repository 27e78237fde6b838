import { type Reporter, suggest } from "../diagnostic.ts";
import type { AssetRule, GameModel, SeasonFees, Transition } from "../game.ts";
import { LIMITS } from "../limits.ts";
import { claimName, pascalCase } from "../names.ts";
import type { TypeId, Variant } from "../types.ts";
import { checkAs } from "./check-expression.ts";
import { checkTransition } from "./check-transition.ts";
import { checkDeclarations, checkUnique, withDocs } from "./check-types.ts";
import { createErrorCodes } from "./error-codes.ts";
import { resolveAsset } from "./scope.ts";
import type { AssetRuleSyntax, GameSyntax, Name } from "./syntax.ts";
import { createTypeTable, GAME_CRATE, type TypeTable } from "./type-table.ts";

const FEES: (keyof SeasonFees)[] = [
  "transfer_asset",
  "buy_asset_min",
  "buy_percent",
  "upgrade_asset_inventory",
  "unlock_trade_asset",
  "unlock_transfer_asset",
  "state_transition_base_fee",
];

/** The model is sound only if nothing was reported as an error. */
export function checkGame(syntax: GameSyntax, name: string, report: Reporter): GameModel {
  const excess = syntax.declarations[LIMITS.types];
  if (excess) report.error(excess.name, `a game has at most ${LIMITS.types} types`);
  const table = createTypeTable(syntax, report);
  checkDeclarations(table);
  const errors = createErrorCodes(report);
  const variants = variantNames(table, "transition", syntax.transitions);
  const transitions = syntax.transitions.map((each, at) => checkTransition(table, errors, each, variants[at] ?? ""));
  return {
    name,
    types: table.types,
    ...addAssetType(table),
    transitionIdType: addTransitionIdType(table, transitions),
    transitions,
    errors: errors.all(),
    filters: checkAssetRules(table, "filter", syntax.filters),
    rankers: checkAssetRules(table, "ranker", syntax.rankers),
    seasonFees: checkFees(table, syntax.fees),
  };
}

/** Transitions, filters and rankers each become the variants of one enum. */
function variantNames(table: TypeTable, what: string, items: { name: Name }[]): string[] {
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

function addAssetType({ types, declared, intern }: TypeTable): Pick<GameModel, "assets" | "assetType"> {
  const structs = [...declared].filter(([, { syntax }]) => syntax.kind === "struct" && syntax.isAsset);
  const groupOf = (position: number): string => `Group${Math.floor(position / LIMITS.variants)}`;
  const grouped = structs.length > LIMITS.variants;
  const assets = structs.map(([name, { id }], position) => ({
    name,
    type: id,
    path: grouped ? [groupOf(position), name] : [name],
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

function addTransitionIdType({ types }: TypeTable, transitions: Transition[]): TypeId {
  const variants = transitions.map(
    ({ variant, params, docs = [] }, index): Variant => ({ name: variant, index, fields: params, ...withDocs(docs) }),
  );
  return types.push({ kind: "enum", variants, path: [GAME_CRATE, "transition", "TransitionId"] }) - 1;
}

function checkAssetRules(table: TypeTable, what: "filter" | "ranker", rules: AssetRuleSyntax[]): AssetRule[] {
  variantNames(table, what, rules);
  return rules.map(({ name, asset, expression, docs }) => {
    const names = new Map([["Asset", { root: { kind: "asset" } as const, type: resolveAsset(table, asset) }]]);
    const checked = checkAs({ table, names }, expression, what === "filter" ? "bool" : "integer");
    return { name: name.text, asset: asset.text, expression: checked, ...withDocs(docs) };
  });
}

function checkFees(table: TypeTable, fees: GameSyntax["fees"]): Partial<SeasonFees> {
  const names = fees.map(({ name }) => name);
  checkUnique(table, "fee", names);
  const amounts: Partial<SeasonFees> = {};
  for (const { name, amount } of fees) {
    const fee = FEES.find((each) => each === name.text);
    const most = fee === "buy_percent" ? 100n : (1n << 128n) - 1n;
    if (!fee) table.report.error(name, `unknown fee \`${name.text}\``, suggest(name.text, FEES));
    else if (amount > most) table.report.error(name, `\`${fee}\` is at most ${most}`);
    else amounts[fee] = amount;
  }
  return amounts;
}
