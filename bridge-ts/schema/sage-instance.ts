// Finds SAGE and its companions by type path: chains name the pallets as they like.
import type { ChainModel, Pallet } from "./chain.ts";
import { type TypeId, typeAt, variantsOf } from "./types.ts";

export type CompanionRole = "seasons" | "tournament" | "affiliates" | "nfts";

export interface SageInstance {
  pallet: Pallet;
  companions: Partial<Record<CompanionRole, Pallet>>;
  transitionId: TypeId;
  assetId: TypeId;
  asset: TypeId;
  extra: TypeId;
  /** The `Option` that `state_transition` takes last. */
  payment: TypeId;
  account: TypeId;
}

const COMPANION_CRATES: Record<CompanionRole, string> = {
  seasons: "pallet_ajuna_seasons",
  tournament: "pallet_ajuna_tournament",
  affiliates: "pallet_ajuna_affiliates",
  nfts: "pallet_ajuna_nft_transfer",
};

export function palletsOfCrate(chain: ChainModel, crate: string): Pallet[] {
  return chain.pallets.filter((pallet) =>
    [pallet.calls, pallet.events, pallet.errors].some(
      (id) => id !== undefined && typeAt(chain.types, id).path?.[0] === crate,
    ),
  );
}

export function findSageInstances(chain: ChainModel): SageInstance[] {
  const pallets = palletsOfCrate(chain, "pallet_sage");
  return pallets.map((pallet) => {
    const call = variantsOf(chain.types, pallet.calls).find(({ name }) => name === "state_transition");
    const [transitionId, , extra, payment] = call?.fields.map((field) => field.type) ?? [];
    const assets = pallet.storage.find(({ name }) => name === "Assets");
    const entry = assets && typeAt(chain.types, assets.value);
    const [account, asset] = entry?.kind === "tuple" ? entry.items : [];
    const found = { transitionId, extra, payment, account, asset, assetId: assets?.keys[0]?.type };
    const missing = Object.entries(found).find(([, id]) => id === undefined);
    if (missing) throw new Error(`The SAGE pallet ${pallet.name} has an unknown layout: no ${missing[0]} type.`);
    return {
      ...(found as Record<keyof typeof found, TypeId>),
      pallet,
      companions: companionsOf(chain, pallet, pallets),
    };
  });
}

/** With several games on a chain, a companion belongs to the one whose name it shares most of, or else lies nearest. */
function companionsOf(chain: ChainModel, pallet: Pallet, games: Pallet[]): SageInstance["companions"] {
  const affinity = (game: Pallet, companion: Pallet): number => {
    const stem = game.name.replace("Sage", "");
    return (stem && companion.name.includes(stem) ? 256 * stem.length : 0) - Math.abs(game.index - companion.index);
  };
  const companions: SageInstance["companions"] = {};
  for (const [role, crate] of Object.entries(COMPANION_CRATES) as [CompanionRole, string][]) {
    const [best] = palletsOfCrate(chain, crate).sort((a, b) => affinity(pallet, b) - affinity(pallet, a));
    const namedForAnother = best && games.some((game) => affinity(game, best) > Math.max(0, affinity(pallet, best)));
    if (best && !namedForAnother) companions[role] = best;
  }
  return companions;
}
