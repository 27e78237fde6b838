// The SAGE instance that the client plays, in one runtime.
import type { ExpectedGame } from "../../protocol/areas/client.ts";
import { equalBytes, type Hex, toHex } from "../../schema/bytes.ts";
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

export interface GeneratedCode extends ExpectedGame {
  /** Asked only on a chain with several games, since it means reading the game file. */
  rulesHash?(): string | undefined;
}

/** What picks one game on a chain with several. */
export interface GameChoice {
  settings: { pallet?: string };
  /** The generated code that the game connected with. */
  expectedGame?: GeneratedCode;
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

function withName(games: Game[], name: string): Game | undefined {
  const pallet = findNamed(
    games.map((game) => game.pallet),
    name,
  );
  return games.find((game) => game.pallet === pallet);
}

/** The hash of the rules that the chain runs, where it publishes one. */
export function publishedRulesHash(game: Game | undefined): Hex | undefined {
  const hash = game?.companion?.constants.find(({ name }) => name === "RulesHash")?.value;
  return hash && toHex(hash);
}

/** The pallet that each connection's code was first matched with. An upgrade must not move play to a lookalike. */
const matchedPallets = new WeakMap<GeneratedCode, string>();

/**
 * The only game, or on a chain with several, the one that the settings name or that the generated code is for. `pallet`
 * is given for a move of other code than that.
 */
export function findGame({ settings, expectedGame }: GameChoice, runtime: Runtime, pallet?: string): Game | undefined {
  const all = allGames(runtime);
  const name = pallet ?? settings.pallet;
  if (name !== undefined || !expectedGame) return all.length === 1 ? all[0] : withName(all, name ?? "");
  const matched = all.find((game) => game.pallet.name === matchedPallets.get(expectedGame));
  if (matched) return matched;
  const [only, second] = all.length === 1 ? all : candidatesFor(expectedGame, runtime);
  if (!only || second) return undefined;
  if (!matchedPallets.has(expectedGame)) matchedPallets.set(expectedGame, only.pallet.name);
  return only;
}

const candidatesByCode = new WeakMap<GeneratedCode, WeakMap<Runtime, Game[]>>();

/** The games that generated code may be for. Fingerprints are slow, and every read asks. */
function candidatesFor(code: GeneratedCode, runtime: Runtime): Game[] {
  const byRuntime = candidatesByCode.get(code) ?? new WeakMap<Runtime, Game[]>();
  const found = byRuntime.get(runtime) ?? matchGames(code, allGames(runtime));
  candidatesByCode.set(code, byRuntime.set(runtime, found));
  return found;
}

function matchGames(code: GeneratedCode, all: Game[]): Game[] {
  const named = withName(all, code.pallet);
  // Code from metadata has its pallet's real name.
  if (named && code.source === undefined) return [named];
  const hash = code.rulesHash?.();
  const byHash = all.filter((game) => hash !== undefined && publishedRulesHash(game) === hash);
  const found = byHash.length > 0 ? byHash : all.filter((game) => misfitOf(code, game) === undefined);
  if (found.length === 0) return named ? [named] : [];
  // The name settles a tie, unless that pallet is known to run other rules.
  return named && found.includes(named) && [undefined, hash].includes(publishedRulesHash(named)) ? [named] : found;
}

export function gameOf(chain: GameChoice, runtime: Runtime, pallet?: string): Game {
  const game = findGame(chain, runtime, pallet);
  if (game) return game;
  const all = gamesIn(runtime);
  if (!Array.isArray(all)) throw all;
  if (all.length === 0) throw new BridgeError("NotSupported", "This chain has no SAGE pallet.");
  const names = (games: Game[]): string => listNames(games.map((each) => each.pallet));
  const { settings, expectedGame } = chain;
  const missing = pallet ?? settings.pallet;
  const several = `This chain has several games: ${names(all)}.`;
  if (missing !== undefined) {
    const origin = pallet === undefined ? "SageOptions.Pallet names" : "the move is for";
    throw new BridgeError("InvalidArgument", `${several} None is "${missing.slice(0, 64)}", which ${origin}.`);
  }
  if (!expectedGame) {
    throw new BridgeError("InvalidArgument", `${several} Connect with Game.At, or set SageOptions.Pallet.`);
  }
  const candidates = candidatesFor(expectedGame, runtime);
  const code = `The code generated for ${expectedGame.name}`;
  throw candidates.length === 0
    ? new BridgeError("RuntimeChanged", `${several} ${code} fits none. Generate again from the chain's game file.`)
    : new BridgeError("InvalidArgument", `${several} ${code} fits ${names(candidates)}. Set SageOptions.Pallet.`);
}

/** Throws where the generated code that the game connected with does not fit this runtime. */
export function checkGame(chain: GameChoice, runtime: Runtime): void {
  const misfit = chain.expectedGame && misfitOf(chain.expectedGame, gameOf(chain, runtime));
  if (misfit !== undefined) throw new LayoutError(misfit);
}

/** The first type that the game lays out otherwise than the generated code does. */
function misfitOf({ layouts }: ExpectedGame, game: Game): string | undefined {
  const { types } = game.runtime;
  for (const { role, path, fingerprint: expected } of layouts) {
    const type = { Asset: game.asset, Transition: game.transitionId, Extra: game.extra }[role];
    if (fingerprint(types, type, path) !== expected) return [describeType(types, type), ...path].join("::");
  }
  return undefined;
}
