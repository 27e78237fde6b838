// The SAGE instance that the client plays, in one runtime.
import type { ExpectedGame } from "../../protocol/areas/client.ts";
import { equalBytes } from "../../schema/bytes.ts";
import type { Pallet } from "../../schema/chain.ts";
import { fingerprint } from "../../schema/fingerprint.ts";
import { findSageInstances, type SageInstance } from "../../schema/sage-instance.ts";
import { LayoutError } from "../../schema/scale/encoded.ts";
import { describeType } from "../../schema/types.ts";
import { findNamed, listNames } from "../../schema/value.ts";
import { BridgeError, messageOf } from "../support/errors.ts";
import type { Runtime } from "./runtimes.ts";

export interface Game extends SageInstance {
  runtime: Runtime;
  /** The game's own pallet beside SAGE's, which holds its events, its indexes and the hash of its rules. */
  companion?: Pallet;
}

/** What picks one game on a chain with several. */
export interface GameChoice {
  settings: { pallet?: string };
  /** The generated code that the game connected with. */
  expectedGame?: ExpectedGame;
}

const games = new WeakMap<Runtime, Game[] | BridgeError>();

function gamesIn(runtime: Runtime): Game[] | BridgeError {
  let found = games.get(runtime);
  try {
    found ??= findSageInstances(runtime).map((instance) => ({
      ...instance,
      runtime,
      companion: companionOf(runtime, instance.pallet),
    }));
  } catch (error) {
    found = new BridgeError("NotSupported", messageOf(error));
  }
  games.set(runtime, found);
  return found;
}

function companionOf({ pallets }: Runtime, sage: Pallet): Pallet | undefined {
  const id = sage.constants.find(({ name }) => name === "PalletId")?.value;
  return pallets.find(({ constants }) =>
    constants.some(({ name, value }) => name === "SagePalletId" && id && equalBytes(value, id)),
  );
}

export function allGames(runtime: Runtime): Game[] {
  const all = gamesIn(runtime);
  return Array.isArray(all) ? all : [];
}

/** The only game, or on a chain with several, the one that generated code or the settings name. */
export function findGame(chain: GameChoice, runtime: Runtime, pallet?: string): Game | undefined {
  const all = allGames(runtime);
  if (all.length === 1) return all[0];
  const wanted = pallet ?? chain.settings.pallet ?? chain.expectedGame?.pallet ?? "";
  const chosen = findNamed(
    all.map((game) => game.pallet),
    wanted,
  );
  return all.find((game) => game.pallet === chosen);
}

export function gameOf(chain: GameChoice, runtime: Runtime, pallet?: string): Game {
  const game = findGame(chain, runtime, pallet);
  if (game) return game;
  const all = gamesIn(runtime);
  if (!Array.isArray(all)) throw all;
  if (all.length === 0) throw new BridgeError("NotSupported", "This chain has no SAGE pallet.");
  const names = listNames(all.map((each) => each.pallet));
  throw new BridgeError(
    "InvalidArgument",
    `This chain has several games: ${names}. Connect with Game.At, or set SageOptions.Pallet.`,
  );
}

/** Throws where the generated code that the game connected with does not fit this runtime. */
export function checkGame(chain: GameChoice, runtime: Runtime): void {
  if (!chain.expectedGame) return;
  const game = gameOf(chain, runtime);
  for (const { role, path, fingerprint: expected } of chain.expectedGame.layouts) {
    const type = { Asset: game.asset, Transition: game.transitionId, Extra: game.extra }[role];
    if (fingerprint(runtime.types, type, path) !== expected)
      throw new LayoutError([describeType(runtime.types, type), ...path].join("::"));
  }
}
