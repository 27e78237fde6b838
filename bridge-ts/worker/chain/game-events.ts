// Whose rules an event is from. Generated code names no companion pallet, and several games may have the same events.
import type { ChainEvent } from "../../protocol/areas/core.ts";
import type { Pallet } from "../../schema/chain.ts";
import { fieldsFingerprint } from "../../schema/fingerprint.ts";
import { variantNamed } from "../../schema/spine.ts";
import { variantsOf } from "../../schema/types.ts";
import { allGames, findGame, type Game, type GameChoice } from "./game.ts";
import type { Runtime } from "./runtimes.ts";

type Origin = Pick<ChainEvent, "isOfPlayedGame" | "otherGamesKinds">;

const GAME_EVENT = "Game";

const kinds = new WeakMap<Game, bigint | undefined>();

/** The fingerprint that all of a game's event kinds carry. */
function kindOf(game: Game): bigint | undefined {
  if (!kinds.has(game)) {
    const { types } = game.runtime;
    const declared = variantNamed(variantsOf(types, game.companion?.events), GAME_EVENT);
    kinds.set(game, declared && fieldsFingerprint(types, declared.fields));
  }
  return kinds.get(game);
}

export function originOf(chain: GameChoice, runtime: Runtime, pallet: Pallet, name: string): Origin {
  const games = name === GAME_EVENT ? allGames(runtime) : [];
  const source = games.find(({ companion }) => companion?.index === pallet.index);
  if (!source) return { isOfPlayedGame: false, otherGamesKinds: undefined };
  const played = findGame(chain, runtime);
  // A kind that fits two games is taken to be the played one's.
  const others = games.filter((game) => game !== source && (game === played || kindOf(game) !== kindOf(source)));
  return { isOfPlayedGame: source === played, otherGamesKinds: others.flatMap((game) => kindOf(game) ?? []) };
}
