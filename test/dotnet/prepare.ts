// Generates the C# that the xunit tests play with: the Penguin sample, each game in test/support/games, and the real
// chains where their metadata is at hand. A file that is unchanged keeps its time, so nothing is rebuilt for it.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { writeCSharp } from "../../bridge-ts/codegen/csharp/write-csharp.ts";
import { compileGame } from "../../bridge-ts/devnet/start.ts";
import { readMetadata } from "../../bridge-ts/schema/from-metadata.ts";
import { filesUnder, inRoot } from "../../build/paths.ts";
import { palletInputs } from "./pallet-inputs.ts";

const games = [
  "Samples~/PenguinEatsFish/penguin.sage",
  ...readdirSync(inRoot("test/support/games")).map((file) => `test/support/games/${file}`),
];
const chains = {
  CasinoJam: "casinojam-2025-02-26",
  CasinoJamV14: "casinojam-v14-2025-02-27",
  HeroJam: "herojam-2025-01-20",
};

const files = new Map<string, string>();
const add = (folder: string, generated) => {
  for (const { path, text } of generated) files.set(`${folder}/${path}`, text);
};

for (const path of games) {
  const game = compileGame(readFileSync(inRoot(path), "utf8"), path);
  add(game.name, writeCSharp({ kind: "game", game }, {}));
}
for (const input of await palletInputs()) add(input.name, writeCSharp(input, { namespace: input.name }));
if (existsSync(inRoot("../shared/chains"))) {
  for (const [name, file] of Object.entries(chains)) {
    const chain = readMetadata(readFileSync(inRoot(`../shared/chains/${file}.scale`)));
    const errorNames = [{ code: 102, name: "AlreadyHasOne" }];
    add(name, writeCSharp({ kind: "chain", name, chain, pallets: [], errorNames }, { namespace: name }));
  }
}

const output = inRoot("dist/test-generated");
for (const stale of filesUnder(output).filter((path) => !files.has(path))) rmSync(inRoot(output, stale));
for (const [path, text] of files) {
  const target = inRoot(output, path);
  if (existsSync(target) && readFileSync(target, "utf8") === text) continue;
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, text);
}
