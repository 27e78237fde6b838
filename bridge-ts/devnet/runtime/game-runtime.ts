// Runs a game file: its metadata, and its rules through the evaluator.
import { unwrapAsset, wrapAsset } from "../../rules/asset-value.ts";
import { assetTypeOf } from "../../rules/assets.ts";
import { evaluateAssetRule } from "../../rules/evaluate.ts";
import type { RuleValue } from "../../rules/unknown.ts";
import { zeroValue } from "../../rules/zero.ts";
import type { AssetRule, GameModel } from "../../schema/game.ts";
import { pascalCase } from "../../schema/names.ts";
import { isRecord, isVariant, type RecordValue, type Value, variant } from "../../schema/value.ts";
import { encodeMetadata } from "../metadata/encode.ts";
import { type ChainSettings, gameChain } from "../metadata/game-chain.ts";
import { gameIndexes } from "../metadata/game-indexes.ts";
import { MAX_INDEX_KEYS } from "../metadata/game-pallet.ts";
import { toRuleAsset } from "../pallets/sage/game-move.ts";
import type { Rules } from "../rules-module.ts";
import { createRuntime, type IndexEntries, type Runtime } from "./runtime.ts";

export function gameRuntime(game: GameModel, settings: ChainSettings, { validators = {} }: Rules = {}): Runtime {
  const chain = gameChain(game, settings);
  const indexes = gameIndexes(game);
  const positions = new Map(game.assets.map(({ name }, position) => [name, position]));
  const ask = (rules: AssetRule[], chosen: Value, asset: Value, blockNumber: number): RuleValue | undefined => {
    const rule = rules.find(({ name }) => isVariant(chosen) && pascalCase(name) === chosen.$variant);
    return rule && evaluateAssetRule(game, rule, toRuleAsset(game, asset), BigInt(blockNumber));
  };
  const indexEntries = (stored: Value): IndexEntries => {
    const { kind, fields } = unwrapAsset(game, stored);
    const entriesOf = (some: typeof indexes): IndexEntries["maps"] =>
      some.flatMap(({ storage, asset, field }) =>
        asset === kind ? [{ storage, key: (fields as RecordValue)[field] ?? null }] : [],
      );
    const keys = entriesOf(indexes.slice(0, MAX_INDEX_KEYS)).map(({ storage, key }) => variant(storage, key));
    return { maps: entriesOf(indexes), keys: [variant("Type", positions.get(kind)), ...keys] };
  };
  return createRuntime({
    name: game.name,
    chain,
    metadata: new Map(([14, 15] as const).map((version) => [version, encodeMetadata(chain, version)])),
    seasonFees: game.seasonFees,
    game: { model: game, validators },
    rules: {
      passesFilter: (...args) => ask(game.filters, ...args) === true,
      score: (...args) => ask(game.rankers, ...args) as number | bigint | undefined,
      newAsset(id, kind = game.assets[0]?.name ?? "", given) {
        const zero = zeroValue(game.types, assetTypeOf(game, kind));
        const fields = isRecord(zero) && isRecord(given) ? { ...zero, ...given } : (given ?? zero);
        return wrapAsset(game, { id, kind, fields: fields as RuleValue }) as Value;
      },
    },
    indexEntries,
  });
}
