import { readFileSync } from "node:fs";
import { createDevnet, type Devnet } from "../../../../bridge-ts/devnet/devnet.ts";
import { gameRuntime } from "../../../../bridge-ts/devnet/runtime/game-runtime.ts";
import { serveDevnet } from "../../../../bridge-ts/devnet/serve.ts";
import { compileGame, startDevnet as startRuntime } from "../../../../bridge-ts/devnet/start.ts";
import { unwrapAsset, wrapAsset } from "../../../../bridge-ts/rules/asset-value.ts";
import { evaluateTransition } from "../../../../bridge-ts/rules/evaluate.ts";
import { inRoot } from "../../../../build/paths.ts";
import { startRealRuntime } from "../../real-runtime.ts";
import { twinRuntime } from "../../twin-games.ts";
import { keep } from "../resources.ts";

/** `game` is a game file; or `metadata` a metadata file and `rules` a module. Paths start at the project's root. */
export async function startDevnet({ game, metadata, rules, ...options }) {
  const devnet = createDevnet({
    ...options,
    ...(game
      ? { game: compileGame(readFileSync(inRoot(game), "utf8"), game) }
      : { metadata: readFileSync(inRoot(metadata)) }),
    ...(rules && { rules: await import(inRoot(rules)) }),
  });
  return serve(devnet);
}

/** A game whose ids come in no rising order, as hashes do, and leave `LastAssetId` alone. */
export function startUncountedDevnet(game: string) {
  const model = compileGame(readFileSync(inRoot(game), "utf8"), game);
  const runtime = gameRuntime(model, { accounts: 32, minimumPeriod: 3000, specVersion: 1 });
  let last = 1_000_000;
  runtime.game = undefined;
  runtime.rules.transition = (move) => {
    const transition = model.transitions.find(({ variant }) => variant === move.transitionId.$variant);
    const inputs = move.assetIds.map((id) => ({ ...unwrapAsset(model, move.asset(id).asset), ownedByCaller: true }));
    const context = {
      blockNumber: () => BigInt(move.blockNumber),
      random: move.random,
      newId: () => --last,
      validate: () => true,
    };
    const outcome = evaluateTransition(model, transition, move.transitionId.value, inputs, context);
    if (outcome.verdict === "fails") move.fail(outcome.error);
    for (const output of outcome.outputs)
      move[output.input === undefined ? "mint" : "mutate"](output.id, wrapAsset(model, output));
  };
  return serve(startRuntime(runtime, {}));
}

/** The Guild game, in which `fletch` also adds one to the skill of each of the caller's archers, though none is an input. */
export function startGuildWithSideEffect(game: string, options: Parameters<typeof startRuntime>[1] = {}) {
  const model = compileGame(readFileSync(inRoot(game), "utf8"), game);
  const runtime = gameRuntime(model, { accounts: 32, minimumPeriod: 3000, specVersion: 1 });
  runtime.rules.transition = (move) => {
    if (move.transitionId.$variant !== "Fletch") return;
    for (const { id, asset } of move.ownedAssets()) {
      const { kind, fields } = unwrapAsset(model, asset);
      if (kind === "Archer")
        move.mutate(id, wrapAsset(model, { id, kind, fields: { skill: Number(fields.skill) + 1 } }));
    }
  };
  return serve(startRuntime(runtime, options));
}

export function startTwinGames(game: string, hashes: Parameters<typeof twinRuntime>[1]) {
  return serve(startRuntime(twinRuntime(compileGame(readFileSync(inRoot(game), "utf8"), game), hashes), {}));
}

async function serve(devnet: Devnet) {
  const server = await serveDevnet(devnet, { port: 0 });
  const close = async () => {
    await server.close();
    devnet.close();
  };
  keep({ devnet, server, close }, server.url);
  return server.url;
}

export async function rpc(url: string, method: string, params: unknown[]) {
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
  const { result, error } = await (await fetch(url.replace("ws:", "http:"), { method: "POST", body })).json();
  if (error) throw new Error(JSON.stringify(error));
  return result;
}

let realRuntime: ReturnType<typeof startRealRuntime> | undefined;

/** One for all tests, so each funds accounts of its own. */
export async function realRuntimeFunding(addresses: string[]) {
  realRuntime ??= startRealRuntime();
  const runtime = await realRuntime;
  for (const address of addresses) await runtime.fund(address);
  return runtime.url;
}
