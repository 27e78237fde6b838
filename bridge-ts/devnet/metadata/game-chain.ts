// The runtime that a game file stands for.
import { blake2b } from "@noble/hashes/blake2.js";
import { utf8 } from "../../schema/bytes.ts";
import type { ChainModel } from "../../schema/chain.ts";
import type { GameModel } from "../../schema/game.ts";
import { pascalCase } from "../../schema/names.ts";
import type { TypeId } from "../../schema/types.ts";
import type { Value } from "../../schema/value.ts";
import { AFFILIATES, NFT_TRANSFER, SEASONS, TOURNAMENT } from "./companion-pallets.ts";
import { buildPallet, enumPath, PALLET_ENUMS, type PalletDeclaration } from "./declaration.ts";
import {
  ASSETS,
  BALANCES,
  PROXY,
  SUDO,
  systemPallet,
  TRANSACTION_PAYMENT,
  timestampPallet,
  UTILITY,
} from "./frame-pallets.ts";
import { gameIndexes } from "./game-indexes.ts";
import { gamePallet } from "./game-pallet.ts";
import { createTypeTable } from "./notation.ts";
import { PRIMITIVE_TYPES, RUNTIME_APIS, SIGNED_EXTENSIONS } from "./primitives.ts";
import { SAGE } from "./sage-pallet.ts";

export interface ChainSettings {
  accounts: 20 | 32;
  minimumPeriod: number;
  specVersion: number;
}

/** A model, with the types that only encoded metadata names. */
export interface DeclaredChain extends ChainModel {
  outer: Record<"runtime" | "extrinsic" | "extra" | "event" | "error", TypeId>;
}

const RUNTIME_CRATE = "sage_devnet_runtime";

export function gameChain(game: GameModel, settings: ChainSettings): DeclaredChain {
  const indexes = gameIndexes(game);
  const indexStorage = indexes.map(
    ({ storage, asset, field }) => `${storage}[Blake2_128Concat ${storage}Key]: Vec<u32> // ${asset} ids, by ${field}.`,
  );
  const declarations = [
    systemPallet(runtimeVersion(settings.specVersion)),
    timestampPallet(settings.minimumPeriod),
    ...[BALANCES, TRANSACTION_PAYMENT, ASSETS, SUDO, PROXY, UTILITY, AFFILIATES, TOURNAMENT, SEASONS, NFT_TRANSFER],
    {
      ...SAGE,
      storage: [SAGE.storage, ...indexStorage].join("\n"),
      fallbacks: { TransitionConfigStore: game.config?.defaults ?? null },
    },
    gamePallet(
      game,
      indexes.map(({ storage }) => storage),
    ),
  ];
  const ethereum = settings.accounts === 20;
  const table = createTypeTable(game.types, definitionsOf(game, declarations), {
    AccountId: ethereum ? "AccountId20" : "AccountId32",
    Address: ethereum ? "AccountId20" : "MultiAddress",
    Signature: ethereum ? "EthereumSignature" : "MultiSignature",
    Extra: `(${Object.keys(SIGNED_EXTENSIONS).join()})`,
    DispatchResult: "Result<(), DispatchError>",
    Payment: "Option<WithdrawKind>",
    GameAsset: game.assetType,
    GameTransitionId: game.transitionIdType,
    GameEvent: game.eventType,
    GameConfig: game.config?.type ?? "()",
    ...Object.fromEntries(indexes.map(({ storage, type }) => [`${storage}Key`, type])),
  });
  const { types, idOf } = table;
  return {
    metadataVersion: 15,
    types,
    pallets: declarations.map((declaration) => buildPallet(table, declaration)),
    extrinsic: {
      versions: [4],
      address: idOf("Address"),
      call: idOf("RuntimeCall"),
      signature: idOf("Signature"),
      extensions: Object.entries(SIGNED_EXTENSIONS).map(([name, implicit]) => ({
        name,
        extra: idOf(name),
        implicit: idOf(implicit),
      })),
    },
    apis: Object.entries(RUNTIME_APIS).map(([api, { methods }]) => ({
      name: api,
      methods: Object.entries(methods).map(([name, [inputs, output]]) => ({
        name,
        inputs: Object.entries(inputs).map(([input, type]) => ({ name: input, type: idOf(type) })),
        output: idOf(output),
      })),
    })),
    outer: {
      runtime: idOf("Runtime"),
      extrinsic: idOf("UncheckedExtrinsic"),
      extra: idOf("Extra"),
      event: idOf("RuntimeEvent"),
      error: idOf("RuntimeError"),
    },
  };
}

function definitionsOf(game: GameModel, pallets: PalletDeclaration[]): Record<string, string> {
  const variants = (rules: { name: string }[]): string => rules.map(({ name }) => pascalCase(name)).join("|");
  const definitions: Record<string, string> = {
    ...PRIMITIVE_TYPES,
    [`${RUNTIME_CRATE}::Runtime`]: "{}",
    [`${RUNTIME_CRATE}::GameFilter`]: variants(game.filters),
    // An enum with no variant has no value, and a tournament cannot be created without one.
    [`${RUNTIME_CRATE}::GameRanker`]: variants(game.rankers) || "{}",
  };
  for (const part of ["calls", "events", "errors"] as const) {
    const members = pallets.filter((pallet) => pallet[part] !== undefined);
    for (const pallet of members) definitions[`${enumPath(pallet, part)}<T>`] = pallet[part] ?? "";
    definitions[`${RUNTIME_CRATE}::Runtime${PALLET_ENUMS[part]}`] = members
      .map((pallet) => `${pallet.name}(${enumPath(pallet, part)}) = ${pallet.index}`)
      .join("|");
  }
  return Object.assign(definitions, ...pallets.map((pallet) => pallet.types));
}

function runtimeVersion(specVersion: number): Value {
  return {
    spec_name: "sage-devnet",
    impl_name: "sage-devnet",
    authoring_version: 1,
    spec_version: specVersion,
    impl_version: 1,
    apis: Object.entries(RUNTIME_APIS).map(([name, { version }]) => [blake2b(utf8(name), { dkLen: 8 }), version]),
    transaction_version: 1,
    state_version: 1,
  };
}
