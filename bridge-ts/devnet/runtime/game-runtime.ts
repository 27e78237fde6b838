// Runs a game file: its metadata, and its rules through the evaluator.
import { unwrapAsset, wrapAsset } from "../../rules/asset-value.ts";
import { assetTypeOf } from "../../rules/assets.ts";
import { evaluateAssetRule, evaluateTransition } from "../../rules/evaluate.ts";
import type { RuleValue } from "../../rules/unknown.ts";
import { zeroValue } from "../../rules/zero.ts";
import type { AssetRule, GameModel } from "../../schema/game.ts";
import { pascalCase } from "../../schema/names.ts";
import { isRecord, isVariant, type RecordValue, type Value, type VariantValue } from "../../schema/value.ts";
import { encodeMetadata } from "../metadata/encode.ts";
import { type ChainSettings, gameChain } from "../metadata/game-chain.ts";
import { gameIndexes } from "../metadata/game-indexes.ts";
import type { Move, Rules } from "../rules-module.ts";
import { createRuntime, type Runtime } from "./runtime.ts";

export function gameRuntime(game: GameModel, settings: ChainSettings, { validators }: Rules = {}): Runtime {
  const chain = gameChain(game, settings);
  const indexes = gameIndexes(game);
  const ask = (rules: AssetRule[], chosen: Value, asset: Value, blockNumber: number): RuleValue | undefined => {
    const rule = rules.find(({ name }) => isVariant(chosen) && pascalCase(name) === chosen.$variant);
    return rule && evaluateAssetRule(game, rule, unwrapAsset(game, asset), BigInt(blockNumber));
  };
  const indexEntries = (stored: Value): { storage: string; key: Value }[] => {
    const { kind, fields } = unwrapAsset(game, stored);
    const own = indexes.filter(({ asset }) => asset === kind);
    return own.map(({ storage, field }) => ({ storage, key: (fields as RecordValue)[field] ?? null }));
  };
  return createRuntime({
    name: game.name,
    chain,
    metadata: new Map(([14, 15] as const).map((version) => [version, encodeMetadata(chain, version)])),
    seasonFees: game.seasonFees,
    rules: {
      transition: (move) => play(game, move, validators),
      passesFilter: (...args) => ask(game.filters, ...args) === true,
      score: (...args) => ask(game.rankers, ...args) as number | bigint | undefined,
      newAsset(id, kind = game.assets[0]?.name ?? "", given) {
        const zero = zeroValue(game.types, assetTypeOf(game, kind));
        const fields = isRecord(zero) && isRecord(given) ? { ...zero, ...given } : (given ?? zero);
        return wrapAsset(game, { id, kind, fields: fields as RuleValue }) as Value;
      },
    },
    indexEntries: indexes.length > 0 ? indexEntries : undefined,
  });
}

function play(game: GameModel, move: Move, validators: Rules["validators"] = {}): void {
  const { $variant, value: params } = move.transitionId as VariantValue;
  const transition = game.transitions.find(({ variant }) => variant === $variant);
  if (!transition) throw new Error(`${game.name} has no transition ${$variant}.`);
  const inputs = move.assetIds.map((id) => {
    const found = move.asset(id);
    return found && { ...unwrapAsset(game, found.asset), ownedByCaller: found.owner === move.caller };
  });
  const outcome = evaluateTransition(game, transition, params as RuleValue, inputs, {
    blockNumber: () => BigInt(move.blockNumber),
    random: move.random,
    newId: move.newId,
    validate: (name, value) => !Object.hasOwn(validators, name) || Boolean(validators[name]?.(value)),
  });
  if (outcome.verdict === "fails") move.fail(outcome.error);
  for (const output of outcome.outputs) {
    const asset = wrapAsset(game, output) as Value;
    if (output.input === undefined) move.mint(output.id as number, asset);
    else move.mutate(output.id as number, asset);
  }
  for (const position of outcome.consumed) move.consume(move.assetIds[position] as number);
}
