// A development chain that speaks Substrate's JSON-RPC. It runs in Node and in a browser.
import { readMetadata } from "../schema/from-metadata.ts";
import type { Rules } from "./rules-module.ts";
import { createRuntime } from "./runtime/runtime.ts";
import { type CommonOptions, type Devnet, type GameOptions, startDevnet, startGameDevnet } from "./start.ts";

export type { Connection } from "./rpc/connection.ts";
export type { Move, Rules } from "./rules-module.ts";
export type { Devnet } from "./start.ts";

export interface MetadataOptions extends CommonOptions {
  /** A real chain's raw metadata. */
  metadata: Uint8Array;
  rules: Rules;
}

export type DevnetOptions = GameOptions | MetadataOptions;

export function createDevnet(options: DevnetOptions): Devnet {
  if ("game" in options) return startGameDevnet(options);
  const { metadata, rules } = options;
  if (typeof rules?.transition !== "function") throw new Error("The rules must export a function `transition`.");
  const chain = readMetadata(metadata);
  const runtime = createRuntime({ name: "SAGE", chain, metadata: new Map([[chain.metadataVersion, metadata]]), rules });
  return startDevnet(runtime, options);
}
