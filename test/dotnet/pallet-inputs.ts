// The pallets that test/chain calls through generated code, from the devnet and from the real runtime.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { gameChain } from "../../bridge-ts/devnet/metadata/game-chain.ts";
import { compileGame } from "../../bridge-ts/devnet/start.ts";
import type { ChainModel } from "../../bridge-ts/schema/chain.ts";
import { readMetadata } from "../../bridge-ts/schema/from-metadata.ts";
import { inRoot } from "../../build/paths.ts";

const PENGUIN = "Samples~/PenguinEatsFish/penguin.sage";
const SHARED_PALLETS = ["System", "Balances", "Assets"];

export async function palletInputs() {
  const game = compileGame(readFileSync(inRoot(PENGUIN), "utf8"), PENGUIN);
  const devnet = gameChain(game, { accounts: 32, minimumPeriod: 3000, specVersion: 1 });
  return [
    input("DevnetPallets", devnet, [...SHARED_PALLETS, "Sage"]),
    input("AssetHubPallets", readMetadata(await realMetadata()), SHARED_PALLETS),
  ];
}

/** `System.Events` is left out: its type holds every pallet's events, which would all have to be compiled. */
function input(name: string, chain: ChainModel, pallets: string[]) {
  const trimmed = chain.pallets.map((pallet) => ({
    ...pallet,
    storage: pallet.storage.filter((item) => item.name !== "Events"),
  }));
  return { kind: "chain" as const, name, chain: { ...chain, pallets: trimmed }, pallets, errorNames: [] };
}

/** Only the running runtime can tell it, and starting that takes seconds, so it is kept. */
async function realMetadata() {
  const { devDependencies } = JSON.parse(readFileSync(inRoot("package.json"), "utf8"));
  const file = inRoot(`dist/test-cache/asset-hub-${devDependencies["@substrate/connect-known-chains"]}.scale`);
  if (!existsSync(file)) {
    const runtime = await (await import("../support/real-runtime.ts")).startRealRuntime();
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, await runtime.metadata());
    await runtime.close();
  }
  return readFileSync(file);
}
