// What every writer is given, and what it gives back.
import type { ChainModel } from "../schema/chain.ts";
import type { GameError, GameModel } from "../schema/game.ts";

export interface GameInput {
  kind: "game";
  game: GameModel;
}

export interface ChainInput {
  kind: "chain";
  /** PascalCase. It is the default namespace. */
  name: string;
  chain: ChainModel;
  /** The pallets whose calls, storage and events are wanted, by their exact names in metadata. */
  pallets: string[];
  /** Names for the game's error codes, which metadata does not hold. */
  errorNames: GameError[];
  /** On a chain with several games, the SAGE pallet whose codes those are. */
  errorsPallet?: string;
}

export type GeneratorInput = GameInput | ChainInput;

export interface GeneratedFile {
  /** Relative to the output folder, with forward slashes. */
  path: string;
  text: string;
}
