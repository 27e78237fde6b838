import { blake2b } from "@noble/hashes/blake2.js";
import type { Outcome } from "../../rules/evaluate.ts";
import { concatBytes, equalBytes, type Hex, toHex, utf8 } from "../../schema/bytes.ts";
import type { ChainModel, Pallet } from "../../schema/chain.ts";
import type { GameModel, SeasonFees } from "../../schema/game.ts";
import { findSageInstances, palletsOfCrate, type SageInstance } from "../../schema/sage-instance.ts";
import { decode } from "../../schema/scale/decode.ts";
import { fixedSize } from "../../schema/scale/layout.ts";
import { listNames, type Value } from "../../schema/value.ts";
import type { Rules } from "../rules-module.ts";

const FRAME_CRATES = {
  system: "frame_system",
  timestamp: "pallet_timestamp",
  balances: "pallet_balances",
  payment: "pallet_transaction_payment",
  tokens: "pallet_assets",
  sudo: "pallet_sudo",
  proxy: "pallet_proxy",
  utility: "pallet_utility",
};

export type Role = keyof typeof FRAME_CRATES | "sage" | "game" | keyof SageInstance["companions"];

export interface RuntimeVersion {
  spec_name: string;
  impl_name: string;
  authoring_version: number;
  spec_version: number;
  impl_version: number;
  apis: [id: Uint8Array, version: number][];
  transaction_version: number;
  state_version?: number;
  system_version?: number;
}

export interface RuntimeSource {
  name: string;
  chain: ChainModel;
  /** By version. The first is what `state_getMetadata` gives. */
  metadata: Map<number, Uint8Array>;
  rules: Rules;
  seasonFees?: Partial<SeasonFees>;
  /** A game file, which takes the place of `rules.transition`. */
  game?: RunningGame;
  indexEntries?(asset: Value): IndexEntries;
}

/** Where an asset is listed: in SAGE's `#[index]` maps, and under keys of the companion pallet's `Index`. */
export interface IndexEntries {
  maps: { storage: string; key: Value }[];
  keys: Value[];
}

/** Metadata, and the rules that run under it. */
export interface RunningGame {
  model: GameModel;
  validators: NonNullable<Rules["validators"]>;
  /** Hears what the rules make of each move. SAGE may still refuse one that they pass. */
  onOutcome?(outcome: Outcome): void;
}

export interface Runtime extends RuntimeSource {
  pallets: Partial<Record<Role, Pallet>>;
  sage: SageInstance;
  accountSize: number;
  version: RuntimeVersion;
  /** Stands in for the wasm at `:code`, and differs wherever the metadata does. */
  code: Hex;
}

export const CODE_KEY: Hex = toHex(utf8(":code"));

export function createRuntime(source: RuntimeSource): Runtime {
  const { chain, rules } = source;
  const instances = findSageInstances(chain);
  const sage = instances.find(({ pallet }) => rules.pallet === undefined || pallet.name === rules.pallet);
  if (!sage) {
    const found = listNames(instances.map(({ pallet }) => pallet));
    throw new Error(`The metadata has no SAGE pallet${rules.pallet ? ` ${rules.pallet}. It has: ${found}` : ""}.`);
  }
  const pallets: Runtime["pallets"] = { sage: sage.pallet, game: gamePalletOf(chain, sage.pallet), ...sage.companions };
  for (const [role, crate] of Object.entries(FRAME_CRATES)) pallets[role as Role] = palletsOfCrate(chain, crate)[0];
  const missing = (["system", "balances", "seasons"] as const).find((role) => !pallets[role]);
  const version = pallets.system?.constants.find(({ name }) => name === "Version");
  if (missing || !version) throw new Error(`The metadata has no ${missing ?? "system"} pallet, which SAGE needs.`);
  const digests = [...source.metadata.values()].map((bytes) => blake2b(bytes, { dkLen: 32 }));
  return {
    ...source,
    pallets,
    sage,
    accountSize: fixedSize(chain.types, sage.account) ?? 32,
    version: decode(chain.types, version.type, version.value) as unknown as RuntimeVersion,
    code: toHex(concatBytes([utf8("sage-devnet"), ...digests])),
  };
}

/** The companion pallet is the one that names this SAGE pallet's id. */
function gamePalletOf({ pallets }: ChainModel, sage: Pallet): Pallet | undefined {
  const id = sage.constants.find(({ name }) => name === "PalletId")?.value ?? new Uint8Array();
  return pallets.find(({ constants }) =>
    constants.some(({ name, value }) => name === "SagePalletId" && equalBytes(value, id)),
  );
}
