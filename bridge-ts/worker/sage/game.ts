// The SAGE instance that the client plays, in one runtime.
import { fingerprint } from "../../schema/fingerprint.ts";
import { findSageInstances, type SageInstance } from "../../schema/sage-instance.ts";
import { LayoutError } from "../../schema/scale/encoded.ts";
import { describeType } from "../../schema/types.ts";
import { findNamed, listNames } from "../../schema/value.ts";
import type { Runtime } from "../chain/runtimes.ts";
import type { Session } from "../chain/session.ts";
import { BridgeError, messageOf } from "../support/errors.ts";

export interface Game extends SageInstance {
  runtime: Runtime;
}

const games = new WeakMap<Runtime, Game[] | BridgeError>();

function gamesIn(runtime: Runtime): Game[] | BridgeError {
  let found = games.get(runtime);
  try {
    found ??= findSageInstances(runtime).map((instance) => ({ ...instance, runtime }));
  } catch (error) {
    found = new BridgeError("NotSupported", messageOf(error));
  }
  games.set(runtime, found);
  return found;
}

/** The only game, or on a chain with several, the one that generated code or the settings name. */
export function findGame(session: Session, runtime: Runtime, pallet?: string): Game | undefined {
  const all = gamesIn(runtime);
  if (!Array.isArray(all)) return undefined;
  if (all.length === 1) return all[0];
  const wanted = pallet ?? session.client.settings.pallet ?? session.game?.pallet ?? "";
  const chosen = findNamed(
    all.map((game) => game.pallet),
    wanted,
  );
  return all.find((game) => game.pallet === chosen);
}

export function gameOf(session: Session, runtime: Runtime, pallet?: string): Game {
  const game = findGame(session, runtime, pallet);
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
export function checkGame(session: Session, runtime: Runtime): void {
  if (!session.game) return;
  const game = gameOf(session, runtime);
  for (const { role, path, fingerprint: expected } of session.game.layouts) {
    const type = { Asset: game.asset, Transition: game.transitionId, Extra: game.extra }[role];
    if (fingerprint(runtime.types, type, path) !== expected)
      throw new LayoutError([describeType(runtime.types, type), ...path].join("::"));
  }
}
