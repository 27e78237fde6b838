// C# names a pallet by its role, such as `@sage` or `@utility`, where the chain is free to name it otherwise.
import type { Pallet } from "../../schema/chain.ts";
import { type CompanionRole, palletsOfCrate } from "../../schema/sage-instance.ts";
import { isEncoded } from "../../schema/scale/encoded.ts";
import { isRecord, isVariant, type Value, variant } from "../../schema/value.ts";
import { BridgeError } from "../support/errors.ts";
import { findGame, type GameChoice, gameOf } from "./game.ts";
import { named } from "./names.ts";
import type { Runtime } from "./runtimes.ts";

const CRATES: Record<string, string> = {
  system: "frame_system",
  balances: "pallet_balances",
  utility: "pallet_utility",
  proxy: "pallet_proxy",
  assets: "pallet_assets",
  sudo: "pallet_sudo",
};
const COMPANIONS: CompanionRole[] = ["seasons", "tournament", "affiliates", "nfts"];

export function palletInRole(chain: GameChoice, runtime: Runtime, role: string): Pallet | undefined {
  if (Object.hasOwn(CRATES, role)) return palletsOfCrate(runtime, CRATES[role] as string)[0];
  const game = findGame(chain, runtime);
  if (role === "game") return game?.companion;
  return role === "sage" ? game?.pallet : game?.companions[role as CompanionRole];
}

export function rolesOf(chain: GameChoice, runtime: Runtime): string[] {
  return [...Object.keys(CRATES), "sage", "game", ...COMPANIONS].filter((role) => palletInRole(chain, runtime, role));
}

/** A pallet by its name or by `@role`. */
export function palletNamed(chain: GameChoice, runtime: Runtime, name: string): Pallet {
  if (!name.startsWith("@")) return named(runtime.pallets, name, "pallet");
  if (name === "@sage") return gameOf(chain, runtime).pallet;
  const pallet = palletInRole(chain, runtime, name.slice(1));
  if (!pallet) throw new BridgeError("NotSupported", `This chain has no ${name.slice(1)} pallet.`);
  return pallet;
}

/** Replaces each `@role` in a call, and in the calls inside it. */
export function resolveRoles(chain: GameChoice, runtime: Runtime, value: Value): Value {
  const resolve = (inner: Value): Value => resolveRoles(chain, runtime, inner);
  if (Array.isArray(value)) return value.map(resolve);
  if (isVariant(value)) {
    const name = value.$variant.startsWith("@") ? palletNamed(chain, runtime, value.$variant).name : value.$variant;
    return variant(name, resolve(value.value));
  }
  if (!isRecord(value) || isEncoded(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, resolve(inner)]));
}
