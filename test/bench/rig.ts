// What every figure is measured on: one host, one Chromium and one devnet.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import type { Browser } from "playwright-core";
import { writeCSharp } from "../../bridge-ts/codegen/csharp/write-csharp.ts";
import { compileGame } from "../../bridge-ts/devnet/start.ts";
import { inRoot } from "../../build/paths.ts";
import { type SageDev, startSageDev } from "../devnet/sage-dev.ts";
import { buildHost, type Host } from "../host/build-host.ts";
import { launchChromium } from "../support/browser.ts";
import { importedPackage } from "../support/unity-package.ts";

export const CONTENDERS = ["sage", "polkadot-js", "polkadot-api"] as const;
export type Contender = (typeof CONTENDERS)[number];

export interface Rig {
  host: Host;
  browser: Browser;
  node: SageDev;
  /** Minified bundles. */
  baselines: Record<Exclude<Contender, "sage">, string>;
  /** Mints until the market has this many listings. */
  fillMarket(listings: number): Promise<void>;
  close(): Promise<void>;
}

export const OWNED = 200;
const GAME = inRoot("test/bench/game/heroes.sage");
const ALICE = "5GrwvaEF5zXb26Fz9rcQpDWS57CtERHpNehXCPcNoHGKutQY";
const MINTED_AT_ONCE = 10_000;
const fields = {
  level: 17,
  experience: 123_456,
  health: 850,
  attack: 312,
  defence: 270,
  born: 4_200_000,
  role: "Mage",
  dna: `0x${"c0ffee42".repeat(8)}`,
};

async function buildBenchHost(): Promise<Host> {
  const generated = inRoot("dist/test/bench-generated");
  rmSync(generated, { recursive: true, force: true });
  mkdirSync(generated, { recursive: true });
  const game = compileGame(readFileSync(GAME, "utf8"), GAME);
  for (const { path, text } of writeCSharp({ kind: "game", game }, {})) writeFileSync(inRoot(generated, path), text);
  const extra = { props: inRoot("test/bench/game/bench.props"), inputs: ["test/bench/game", generated] };
  return buildHost({ name: "bench", packageDir: await importedPackage(), extra });
}

async function bundleBaseline(name: string): Promise<string> {
  const entryPoints = [inRoot(`test/bench/baselines/${name}.ts`)];
  const options = { bundle: true, minify: true, target: "es2020", legalComments: "none", logLevel: "error" } as const;
  return (await build({ entryPoints, ...options, write: false })).outputFiles[0].text;
}

export async function setUp(): Promise<Rig> {
  const host = await buildBenchHost();
  const baselines = {
    "polkadot-js": await bundleBaseline("polkadot-js"),
    "polkadot-api": await bundleBaseline("polkadot-api"),
  };
  const browser = await launchChromium();
  const node = await startSageDev([inRoot("dist/sage.mjs")], [GAME]);
  process.on("exit", () => void node.stop());
  await node.rpc("dev_mint", { count: OWNED, owner: ALICE, fields });
  let listed = 0;
  return {
    host,
    browser,
    node,
    baselines,
    async fillMarket(listings) {
      while (listed < listings) {
        const count = Math.min(listings - listed, MINTED_AT_ONCE);
        await node.rpc("dev_mint", { count, fields, price: "2500000000000" });
        listed += count;
      }
    },
    close: async () => void (await Promise.all([browser.close(), node.stop()])),
  };
}
