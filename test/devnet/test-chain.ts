// Drives a devnet as a client does: over JSON-RPC, by the metadata that it publishes, with signed extrinsics.
import { readFileSync } from "node:fs";
import { Keyring } from "@polkadot/keyring";
import { blake2AsU8a, cryptoWaitReady } from "@polkadot/util-crypto";
import { expect, onTestFinished } from "vitest";
import { createDevnet, type DevnetOptions } from "../../bridge-ts/devnet/devnet.ts";
import { compileGame } from "../../bridge-ts/devnet/start.ts";
import { concatBytes, fromHex, type Hex, toHex } from "../../bridge-ts/schema/bytes.ts";
import type { ChainModel, Pallet, StorageItem } from "../../bridge-ts/schema/chain.ts";
import { readMetadata } from "../../bridge-ts/schema/from-metadata.ts";
import { decode } from "../../bridge-ts/schema/scale/decode.ts";
import { encode } from "../../bridge-ts/schema/scale/encode.ts";
import { ScaleWriter } from "../../bridge-ts/schema/scale/writer.ts";
import { storageKey } from "../../bridge-ts/schema/storage-key.ts";
import { variantsOf } from "../../bridge-ts/schema/types.ts";
import { type RecordValue, type Value, type VariantValue, variant } from "../../bridge-ts/schema/value.ts";
import { rpcClient } from "./rpc-client.ts";

await cryptoWaitReady();
const keyring = new Keyring({ type: "sr25519" });
export const account = (name: string): Hex => toHex(keyring.addFromUri(`//${name}`).publicKey);
export const [ALICE, BOB, CHARLIE, DAVE, EVE] = ["Alice", "Bob", "Charlie", "Dave", "Eve"].map(account);

export const UNIT = 10n ** 12n;
export const EXISTENTIAL_DEPOSIT = 100_000n;
export const palletAccount = (name: string): Hex => toHex(Buffer.from(`modl${name}`.padEnd(32, "\0")));
export const TREASURY = palletAccount("sage/dev");

export const ARENA_SOURCE = readFileSync(new URL("arena.sage", import.meta.url), "utf8");
export const ARENA = compileGame(ARENA_SOURCE, "arena.sage");

export interface Receipt {
  /** Such as `Sage.AssetLocked`, `Sage.Transition(102)`, `Token.BelowMinimum` or `BadOrigin`. */
  error?: string;
  /** The fields of each event, by a name such as `Sage.AssetTraded`. */
  events: Record<string, RecordValue[]>;
  fee: bigint;
}

export type TestChain = Awaited<ReturnType<typeof openChain>>;

const models = new Map<string, ChainModel>();

/** Closes with the test. A pallet is named by the end of its name, so `Sage` finds `CasinoJamSage`. */
export async function openChain(options: Partial<DevnetOptions> = {}) {
  const devnet = createDevnet(("metadata" in options ? options : { game: ARENA, ...options }) as DevnetOptions);
  onTestFinished(() => devnet.close());
  const { rpc, subscribe } = rpcClient(devnet);
  const metadata = await rpc<Hex>("state_getMetadata");
  const model = models.get(metadata) ?? readMetadata(fromHex(metadata));
  models.set(metadata, model);
  const { types } = model;

  const palletOf = (name: string): Pallet => model.pallets.find((each) => each.name.endsWith(name)) as Pallet;
  const locate = (name: string, keys: unknown[]): { key: Hex; item: StorageItem } => {
    const [palletName, itemName] = name.split(".");
    const item = palletOf(palletName).storage.find((each) => each.name === itemName) as StorageItem;
    return { key: toHex(storageKey(types, palletOf(palletName), item, keys as Value[])), item };
  };
  const read = async <T = RecordValue>(name: string, ...keys: unknown[]): Promise<T> => {
    const { key, item } = locate(name, keys);
    const stored = await rpc<Hex | null>("state_getStorage", key);
    const bytes = stored ? fromHex(stored) : item.fallback;
    return (bytes && decode(types, item.value, bytes, { account: toHex })) as T;
  };
  const call = (name: string, args: unknown = null): Value => {
    const [palletName, callName] = name.split(".");
    return variant(palletOf(palletName).name, variant(callName, args as Value));
  };
  const errorName = (error: Value): string => {
    const { $variant, value } = error as VariantValue;
    if ($variant !== "Module") return [$variant, (value as VariantValue)?.$variant].filter(Boolean).join(".");
    const { index, error: bytes } = value as { index: number; error: Uint8Array };
    const pallet = model.pallets.find((each) => each.index === index) as Pallet;
    const name = variantsOf(types, pallet.errors).find((each) => each.index === bytes[0])?.name;
    return `${pallet.name}.${name}${name === "Transition" ? `(${bytes[1]})` : ""}`;
  };

  /** `era` is the era's two bytes, and the block that it starts at. */
  const sign = async (
    who: Hex,
    value: Value,
    { nonce, tip = 0, era }: { nonce?: number; tip?: number; era?: [Hex, number] } = {},
  ): Promise<Hex> => {
    const { specVersion } = await rpc<{ specVersion: number }>("state_getRuntimeVersion");
    const hashes = await rpc<Hex[]>("chain_getBlockHash", [0, era?.[1] ?? 0]);
    const body = encode(types, model.extrinsic.call, value);
    const extra = new ScaleWriter().bytes(fromHex(era?.[0] ?? "0x00"));
    extra.compact(nonce ?? (await rpc<number>("system_accountNextIndex", who)));
    extra.compact(tip).byte(0);
    const implicit = new ScaleWriter().integer(specVersion, 4).integer(1, 4);
    const payload = concatBytes([body, extra.finish(), implicit.finish(), ...hashes.map(fromHex), Uint8Array.of(0)]);
    const signature = keyring.getPair(who).sign(payload.length > 256 ? blake2AsU8a(payload) : payload);
    const parts = [Uint8Array.of(0x84, 0), fromHex(who), Uint8Array.of(1), signature, extra.finish(), body];
    return toHex(new ScaleWriter().blob(concatBytes(parts)).finish());
  };

  /** The best block's. */
  const events = async (): Promise<Receipt["events"]> => {
    const found: Receipt["events"] = {};
    for (const { event } of await read<{ event: { $variant: string; value: VariantValue } }[]>("System.Events")) {
      const name = `${event.$variant}.${event.value.$variant}`;
      found[name] = [...(found[name] ?? []), event.value.value as RecordValue];
    }
    return found;
  };
  const send = async (who: Hex, name: string, args?: unknown): Promise<Receipt> => {
    await rpc("author_submitExtrinsic", await sign(who, call(name, args)));
    const found = await events();
    const failure = found["System.ExtrinsicFailed"]?.[0].dispatch_error;
    const fee = found["TransactionPayment.TransactionFeePaid"][0].actual_fee as bigint;
    return { error: failure ? errorName(failure) : undefined, events: found, fee };
  };
  const ok = async (who: Hex, name: string, args?: unknown): Promise<Receipt> => {
    const receipt = await send(who, name, args);
    expect(receipt.error).toBeUndefined();
    return receipt;
  };
  const height = (): Promise<number> => read<number>("System.Number");

  return {
    ...{ devnet, model, rpc, subscribe, read, call, errorName, sign, events, send, ok, height },
    key: (name: string, ...keys: unknown[]): Hex => locate(name, keys).key,
    errorOf: async (who: Hex, name: string, args?: unknown) => (await send(who, name, args)).error,
    /** No value removes the entry. */
    write(name: string, keys: unknown[], value?: unknown): Promise<unknown> {
      const { key, item } = locate(name, keys);
      return rpc("dev_setStorage", [
        [key, value === undefined ? null : toHex(encode(types, item.value, value as Value))],
      ]);
    },
    free: async (who: Hex) => (await read<{ data: { free: bigint } }>("System.Account", who)).data.free,
    advanceTo: async (number: number) => rpc("dev_newBlock", number - (await height())),
    /** Gives the new knight's id. */
    async recruit(who: Hex, power = 60, clan = 0): Promise<number> {
      await ok(who, "Sage.state_transition", move({ Recruit: { power, clan } }));
      return read<number>("Sage.LastAssetId");
    },
  };
}

/** The arguments of `state_transition`. */
export const move = (id: unknown, assets: number[] = [], payment: unknown = null): unknown[] => [
  id,
  assets,
  null,
  payment,
];

/**
 * Shows the order of a call's checks. The call starts with every fault at once, must fail with each error in turn,
 * and must pass once the last is cured.
 */
export async function expectChecks(
  attempt: () => Promise<Receipt>,
  checks: [error: string, cure: () => unknown][],
): Promise<Receipt> {
  for (const [error, cure] of checks) {
    expect((await attempt()).error).toBe(error);
    await cure();
  }
  const receipt = await attempt();
  expect(receipt.error).toBeUndefined();
  return receipt;
}
