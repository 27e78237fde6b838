// Clients that we did not write, against `sage dev` on a socket.
import { ApiPromise, Keyring, WsProvider } from "@polkadot/api";
import type { SubmittableExtrinsic } from "@polkadot/api/types";
import type { ISubmittableResult } from "@polkadot/types/types";
import { cryptoWaitReady, mnemonicGenerate } from "@polkadot/util-crypto";
import { createClient } from "polkadot-api";
import { getTxCreator } from "polkadot-api/tx-creator";
import { getWsProvider } from "polkadot-api/ws";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { PENGUIN_PATH, type SageDev, sageDev } from "./sage-dev.ts";

const keyring = new Keyring({ type: "sr25519" });
const connect = (url: string): Promise<ApiPromise> =>
  ApiPromise.create({ provider: new WsProvider(url), noInitWarn: true, throwOnConnect: true });

function finalized(tx: SubmittableExtrinsic<"promise">): Promise<ISubmittableResult> {
  return new Promise((resolve, reject) =>
    tx.send((result) => void (result.isFinalized && resolve(result))).catch(reject),
  );
}

let dev: SageDev;
let api: ApiPromise;
const move = (name: string, ...ids: number[]): SubmittableExtrinsic<"promise"> =>
  api.tx.sage.stateTransition(name, ids, null, null);

beforeAll(async () => {
  dev = await sageDev(PENGUIN_PATH, "--faucet");
  await cryptoWaitReady();
  api = await connect(dev.url);
});

afterAll(async () => {
  await api?.disconnect();
  expect(await dev?.stop()).toBe(0);
});

describe("@polkadot/api", () => {
  test.each(["sr25519", "ed25519", "ecdsa"] as const)("plays with a new %s account", async (type) => {
    const player = keyring.createFromUri(mnemonicGenerate(), {}, type);
    const result = await finalized(await move("Spawn").signAsync(player, { nonce: -1 }));
    expect(result.events.map(({ event }) => event.method)).toEqual(
      expect.arrayContaining(["TransitionExecuted", "TransactionFeePaid", "ExtrinsicSuccess"]),
    );
    const [key] = await api.query.sage.assetOwners.keys(player.address);
    const id = Number(key.args[2]);
    expect((await api.query.sage.assets(id)).toJSON()).toEqual([
      player.address,
      { id, variant: { player: { health: 90, meals: 0 } } },
    ]);
  });

  test("finds the development accounts funded, and Alice the organizer", async () => {
    for (const name of ["Alice", "Bob", "Charlie", "Dave", "Eve", "Ferdie"]) {
      const { data } = await api.query.system.account(keyring.createFromUri(`//${name}`).address);
      expect(data.free.toBigInt()).toBeGreaterThan(10n ** 17n);
    }
    expect(String(await api.query.sage.organizer())).toBe(keyring.createFromUri("//Alice").address);
  });

  test("is charged the fee that was estimated, and decodes a game's error", async () => {
    const tx = await move("Eat", 900, 901).signAsync(keyring.createFromUri("//Dave"));
    const { partialFee } = await api.call.transactionPaymentApi.queryInfo(tx.toU8a(), tx.encodedLength);
    const result = await finalized(tx);
    expect(String(result.findRecord("transactionPayment", "TransactionFeePaid")?.event.data[1])).toBe(`${partialFee}`);
    const error = result.dispatchError?.asModule;
    expect(error && api.registry.findMetaError(error)).toMatchObject({ section: "sage", name: "Transition" });
    expect(error?.error[1]).toBe(250);
  });

  test("computes the same block hash, and decodes the block", async () => {
    const { block } = await api.rpc.chain.getBlock();
    expect(block.header.hash.toHex()).toBe((await api.rpc.chain.getBlockHash()).toHex());
    expect(block.extrinsics[0].method.section).toBe("timestamp");
  });

  test("is refused a changed signature, a replay and an expired era", async () => {
    const eve = keyring.createFromUri("//Eve");
    const tx = await move("Spawn").signAsync(eve);
    const changed = tx.toU8a();
    changed[50] ^= 1;
    await expect(api.rpc.author.submitExtrinsic(api.tx(changed))).rejects.toThrow(
      "1010: Invalid Transaction: Transaction has a bad signature",
    );
    await finalized(tx);
    await expect(tx.send()).rejects.toThrow("1010: Invalid Transaction: Transaction is outdated");

    const [late, inTime] = await Promise.all([4, 64].map((era) => move("Spawn").signAsync(eve, { era })));
    await dev.rpc("dev_newBlock", 4);
    await expect(late.send()).rejects.toThrow("1010: Invalid Transaction: Transaction has a bad signature");
    expect((await finalized(inTime)).dispatchError).toBeUndefined();
  });

  test("plays with an Ethereum-style account", async () => {
    const other = await sageDev(PENGUIN_PATH, "--accounts", "20");
    const client = await connect(other.url);
    onTestFinished(async () => void (await client.disconnect().then(other.stop)));
    const phrase = "bottom drive obey lake curtain smoke basket hold race lonely fit walk";
    for (const position of [0, 1, 2, 3, 4, 5]) {
      const player = keyring.createFromUri(`${phrase}/m/44'/60'/0'/0/${position}`, {}, "ethereum");
      await finalized(await client.tx.sage.stateTransition("Spawn", [], null, null).signAsync(player));
      expect((await client.query.sage.assets(position + 1)).toJSON()).toContain(player.address);
    }
  });
});

describe("polkadot-api", () => {
  test("sends a transition and reads the result, through a reorganisation", async () => {
    const client = createClient(getWsProvider(dev.url, { websocketClass: WebSocket as never }));
    onTestFinished(() => client.destroy());
    const typed = client.getUnsafeApi();
    const bob = keyring.createFromUri("//Bob");
    const signer = getTxCreator(bob.publicKey, "Sr25519", (payload) => bob.sign(payload));
    const spawn = typed.tx.Sage.state_transition({ transition_id: { type: "Spawn" }, asset_ids: [] });
    const result = await spawn.createAndSubmit(signer);
    expect(result.ok).toBe(true);
    const [{ keyArgs }] = await typed.query.Sage.AssetOwners.getEntries(bob.address);
    const id = keyArgs[2];
    expect(await typed.query.Sage.Assets.getValue(id)).toEqual([
      bob.address,
      { id, variant: { type: "Player", value: { health: 90, meals: 0 } } },
    ]);

    await dev.rpc("dev_setFinalityLag", 5);
    const second = spawn.createAndSubmit(signer);
    await expect.poll(() => typed.query.Sage.AssetsOwnedCount.getValue(bob.address, 0, { at: "best" })).toBe(2);
    const retracted = await dev.rpc("chain_getBlockHash");
    await dev.rpc("dev_reorg", 1);
    await dev.rpc("dev_setFinalityLag", 0);
    const { ok, block } = await second;
    expect(ok).toBe(true);
    expect(block.hash).not.toBe(retracted);
  });
});
