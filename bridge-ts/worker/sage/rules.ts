// The game file that generated code carries, and whether it is the one that the chain runs.
import type { ExpectedGame } from "../../protocol/areas/client.ts";
import type { Move } from "../../protocol/areas/transactions.ts";
import type { GameModel } from "../../schema/game.ts";
import { readGame } from "../../schema/language/read-game.ts";
import { findNamed, type Value } from "../../schema/value.ts";
import type { Chain } from "../chain/chain.ts";
import { findGame, type Game, type GeneratedCode, publishedRulesHash } from "../chain/game.ts";
import { asBridgeError, BridgeError } from "../support/errors.ts";

const MOST_MODELS = 4;

const models = new Map<string, GameModel | undefined>();

export function modelOf(source: string | undefined): GameModel | undefined {
  if (source === undefined) return undefined;
  if (models.size > MOST_MODELS) models.clear();
  if (!models.has(source)) models.set(source, readGame(source, "game.sage").game);
  return models.get(source);
}

/** Lets the chain layer, which cannot read a game file, find the game's pallet by its rules. */
export function withRulesHash(game: ExpectedGame | undefined): GeneratedCode | undefined {
  return game && { ...game, rulesHash: () => modelOf(game.source)?.rulesHash };
}

/** Only a chain that publishes the hash of its rules can be seen to have others. */
function hasOtherRules(game: Game | undefined, source: string | undefined): boolean {
  const published = publishedRulesHash(game);
  return published !== undefined && source !== undefined && modelOf(source)?.rulesHash !== published;
}

/** The rules to predict and check with, if there are any that the chain is not known to differ from. */
export function rulesFor(chain: Chain, game: Game, source = chain.expectedGame?.source): GameModel | undefined {
  return hasOtherRules(game, source) ? undefined : modelOf(source);
}

export function otherRulesProblem(chain: Chain): BridgeError | undefined {
  if (!hasOtherRules(findGame(chain, chain.runtime), chain.expectedGame?.source)) return undefined;
  return new BridgeError(
    "RuntimeChanged",
    "The chain runs other rules than this code was generated from, so moves are not predicted, not checked against " +
      "the rules, and their errors are not named. Generate again from the chain's game file.",
  );
}

/** Keeps C# from naming a game's error code by rules that the chain does not run, or by another game's names. */
export function markOtherRules(error: unknown, chain: Chain | undefined, rules?: string, pallet?: string): unknown {
  const { code, message, details } = asBridgeError(error);
  if (!chain || details.gameCode === undefined || details.hasOtherRules !== undefined) return error;
  const game = findGame(chain, chain.runtime, pallet);
  const isAnothers = game !== undefined && details.pallet !== undefined && details.pallet !== game.pallet.name;
  return new BridgeError(code, message, {
    ...details,
    hasOtherRules: isAnothers || hasOtherRules(game, rules ?? chain.expectedGame?.source),
  });
}

/** A move by name lists its shared inputs among the others, where the chain wants their ids before the arguments. */
export function placeSharedInputs(chain: Chain, move: Move): Move {
  const transition =
    Array.isArray(move.id) && findNamed(modelOf(chain.expectedGame?.source)?.transitions ?? [], move.name);
  if (!transition || (move.id as Value[]).length !== transition.params.length) return move;
  const rest = [...move.inputs];
  const shared: Value[] = [];
  const inputs: bigint[] = [];
  for (const { isShared, bound } of transition.inputDetails) {
    const ids = rest.splice(0, bound ?? 1);
    if (isShared) shared.push(...(bound === undefined ? ids : [ids]));
    else inputs.push(...ids);
  }
  return { ...move, id: [...shared, ...(move.id as Value[])], inputs: [...inputs, ...rest] };
}
