// A chain with one game's layouts twice. `Harbour` runs the game, and `Sage` only looks like it.
import { encodeMetadata } from "../../bridge-ts/devnet/metadata/encode.ts";
import { gameRuntime } from "../../bridge-ts/devnet/runtime/game-runtime.ts";
import { createRuntime, type Runtime } from "../../bridge-ts/devnet/runtime/runtime.ts";
import type { ChainModel, Pallet } from "../../bridge-ts/schema/chain.ts";
import type { GameModel } from "../../bridge-ts/schema/game.ts";

const INDEX_SHIFT = 100;
const TWINS = new Map([
  ["Sage", "Harbour"],
  ["SageGame", "HarbourGame"],
]);

const withOther = (pallet: Pallet, names: string[]): Pallet => ({
  ...pallet,
  constants: pallet.constants.map((each) =>
    names.includes(each.name) ? { ...each, value: each.value.map((byte) => byte ^ 1) } : each,
  ),
});

/** `hashes` says which of the two pallets publish the game's own rules hash. */
export function twinRuntime(game: GameModel, hashes: "Harbour" | "both" = "Harbour"): Runtime {
  const single = gameRuntime(game, { accounts: 32, minimumPeriod: 3000, specVersion: 1 });
  const twinOf = <T extends { name: string; index: number }>(each: T): T[] =>
    TWINS.has(each.name) ? [{ ...each, name: TWINS.get(each.name), index: each.index + INDEX_SHIFT }] : [];
  const twins = single.chain.pallets.flatMap(twinOf).map((each) => ({ ...each, storagePrefix: each.name }));
  const chain: ChainModel = {
    ...single.chain,
    types: single.chain.types.map((type) =>
      type.kind === "enum" ? { ...type, variants: [...type.variants, ...type.variants.flatMap(twinOf)] } : type,
    ),
    pallets: [
      ...single.chain.pallets.map((each) =>
        TWINS.has(each.name)
          ? withOther(each, ["PalletId", "SagePalletId", hashes === "both" ? "" : "RulesHash"])
          : each,
      ),
      ...twins,
    ],
  };
  const metadata = new Map(([14, 15] as const).map((version) => [version, encodeMetadata(chain, version)]));
  return createRuntime({ ...single, chain, metadata, rules: { ...single.rules, pallet: "Harbour" } });
}
