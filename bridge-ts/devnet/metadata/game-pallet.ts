// The game's companion pallet, which holds what SAGE has no place for. `GameEvent` and `IndexKey` come from the game file.
import type { GameModel } from "../../schema/game.ts";
import type { PalletDeclaration } from "./declaration.ts";
import { SAGE } from "./sage-pallet.ts";

/** `Type` takes one of an enum's 256 variants. Any further index is only among SAGE's own maps. */
export const MAX_INDEX_KEYS = 255;

/** `indexes` are the names of the game's `#[index]` maps. */
export function gamePallet({ rulesHash }: GameModel, indexes: string[]): PalletDeclaration {
  const keys = indexes.slice(0, MAX_INDEX_KEYS).map((name) => `${name}(${name}Key)`);
  return {
    name: "SageGame",
    index: 41,
    crate: "sage_game",
    events: `
      Game(GameEvent) // One of the game's own events.
      Played { minted: Vec<u32>, mutated: Vec<u32>, consumed: Vec<u32> } // The assets that one transition changed.`,
    errors: "PotNotFunded // The account that holds the funds of all assets needs the existential deposit.",
    storage: `
      Index[Blake2_128Concat IndexKey, Identity u32]: ()? // Asset ids, by type and by each indexed field.
      Draws: u64 // How many random numbers the rules have drawn.`,
    constants: {
      SagePalletId: ["PalletId", SAGE.constants?.PalletId?.[1] ?? null],
      RulesHash: ["[u8; 32]", rulesHash],
    },
    types: { "sage_game::IndexKey": ["Type(u16)", ...keys].join("|") },
  };
}
