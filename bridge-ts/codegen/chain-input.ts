import type { ChainModel } from "../schema/chain.ts";
import { closestName, pascalCase } from "../schema/names.ts";
import { findSageInstances } from "../schema/sage-instance.ts";
import { ScaleReader } from "../schema/scale/reader.ts";
import { findNamed, listNames } from "../schema/value.ts";

/** The game's name from its pallet (`CasinoJamSage`), or else the runtime's. How metadata was saved plays no part. */
export function chainName(chain: ChainModel): string {
  const [game, second] = findSageInstances(chain);
  const fromPallet = second ? "" : pascalCase(game?.pallet.name.replace(/^Sage|Sage$/, "") ?? "");
  const version = findNamed(findNamed(chain.pallets, "System")?.constants ?? [], "Version");
  return fromPallet || (version && pascalCase(new ScaleReader(version.value).text())) || "Chain";
}

/** The exact names of the wanted pallets, in the chain's order. `all` stands for every one. */
export function choosePallets(chain: ChainModel, wanted: readonly string[]): string[] {
  const names = chain.pallets.map(({ name }) => name);
  if (wanted.includes("all")) return names;
  const unknown = wanted.filter((name) => !findNamed(chain.pallets, name));
  if (unknown.length > 0) {
    const closest = unknown.flatMap((name) => closestName(name, names) ?? []);
    const advice = closest[0] ? `Did you mean ${closest.join(", ")}?` : `It has ${names.join(", ")}.`;
    throw new Error(`The chain has no pallet ${unknown.join(", ")}. ${advice}`);
  }
  if (wanted.length === 0 && findSageInstances(chain).length === 0) {
    throw new Error(`The chain has no SAGE pallet. Choose others with --pallet: all, ${listNames(chain.pallets)}`);
  }
  const chosen = new Set(wanted.map((name) => findNamed(chain.pallets, name)?.name));
  return names.filter((name) => chosen.has(name));
}

/**
 * Each game has codes of its own, so on a chain with several, a file of names is for the one among `wanted`. With no
 * such one it names every game's codes, since released commands rely on that.
 */
export function chooseErrorsPallet(
  chain: ChainModel,
  wanted: readonly string[],
  warn: (message: string, help: string) => void,
): string | undefined {
  const games = findSageInstances(chain).map(({ pallet }) => pallet);
  if (games.length <= 1) return undefined;
  const [chosen, second] = new Set(wanted.flatMap((name) => findNamed(games, name) ?? []));
  if (chosen && !second) return chosen.name;
  warn("these names are given to the codes of every game", `give --pallet exactly one of ${listNames(games)}`);
  return undefined;
}
