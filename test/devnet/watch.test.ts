import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { fromHex, toHex } from "../../bridge-ts/schema/bytes.ts";
import { readMetadata } from "../../bridge-ts/schema/from-metadata.ts";
import { decode } from "../../bridge-ts/schema/scale/decode.ts";
import { storageKey } from "../../bridge-ts/schema/storage-key.ts";
import { variantsOf } from "../../bridge-ts/schema/types.ts";
import { scratch } from "../generate/support/run.ts";
import { sageDev } from "./sage-dev.ts";

const FARM = `asset_schema! { struct Cow { milk: u8, coat: Coat } struct Hen { eggs: u8 } enum Coat { Brown, Black } }
transition! { name: "buy", outputs: [Cow], post_logic: "Output0.milk = 1;" }
config! { price: u8 = 2 }
season! { fees: { transfer_asset: 7 } }`;

async function watched(fileName: string, first: string) {
  const path = join(scratch([{ path: fileName, text: first }]), fileName);
  const dev = await sageDev(path, "--watch");
  onTestFinished(async () => expect(await dev.stop()).toBe(0));
  const chain = async () => readMetadata(fromHex(await dev.rpc("state_getMetadata")));
  let text = first;
  /** Gives what the command says of the change. */
  async function after(change: () => void) {
    const [out, err] = [dev.stdout().length, dev.stderr().length];
    const said = () => dev.stdout().slice(out) + dev.stderr().slice(err);
    change();
    await expect.poll(said, { timeout: 20_000 }).toMatch(/Reloaded|unchanged|last good game/);
    return said();
  }
  async function entry(palletName: string, name: string, ...keys) {
    const { types, pallets } = await chain();
    const pallet = pallets.find((each) => each.name === palletName);
    const item = pallet.storage.find((each) => each.name === name);
    const key = toHex(storageKey(types, pallet, item, keys));
    return { types, item, key, bytes: await dev.rpc("state_getStorage", key) };
  }
  return {
    ...dev,
    chain,
    remove: () => after(() => rmSync(path)),
    edit(from: string, to: string) {
      text = text.replace(from, to);
      return after(() => writeFileSync(path, text));
    },
    entry,
    async read(...place) {
      const { types, item, bytes } = await entry(...place);
      const found = bytes ? fromHex(bytes) : item.fallback;
      return found ? decode(types, item.value, found) : null;
    },
  };
}

test("--watch keeps the state where the layout allows, and says where it does not", async () => {
  const { rpc, edit, remove, read, entry, chain } = await watched("farm.sage", FARM);
  const cow = async () => (await read("Sage", "Assets", 1))?.[1].variant.value;
  const fee = async () => (await read("Seasons", "Seasons", 0)).fee.transfer_asset;
  await rpc("dev_mint", { count: 2, fields: { milk: 9 } });

  expect(await edit('"buy"', '"adopt"')).toContain("The state is kept");
  const { types } = await chain();
  const transitionId = types.findIndex(({ path }) => path?.at(-1) === "TransitionId");
  expect(variantsOf(types, transitionId).map(({ name }) => name)).toEqual(["Adopt"]);

  expect(await edit("eggs: u8 } enum Coat { Brown, Black", "eggs: u64 } enum Coat { Brown, Black, Red")).toContain(
    "kept",
  );
  expect(await edit("transfer_asset: 7", "transfer_asset: 8")).toContain("kept");
  expect(await fee()).toBe(8n);
  await rpc("dev_setStorage", [[(await entry("Sage", "TransitionConfigStore")).key, "0x05"]]);
  expect(await edit("price: u8 = 2", "price: u64 = 300")).toContain("kept");
  expect(await read("Sage", "TransitionConfigStore")).toEqual({ price: 300n });
  expect(await edit("milk: u8", '#[index(by = "milk")] milk: u8')).toContain("kept");
  expect(await read("Sage", "CowByMilk", 9)).toEqual([1, 2]);
  expect((await entry("SageGame", "Index", { CowByMilk: 9 }, 2)).bytes).toBe("0x");
  expect((await entry("SageGame", "Index", { Type: 0 }, 2)).bytes).toBe("0x");

  expect(await edit("milk: u8", "milk: u9")).toContain("unknown type `u9`");
  expect(await remove()).toContain("there is no such file");
  expect(await cow()).toMatchObject({ milk: 9 });
  expect(await edit("milk: u9", "milk: u8")).toContain("Farm is unchanged");

  // The bytes would still decode, but as another coat.
  const said = await edit("Brown, Black", "Black, Brown");
  expect(said).toContain("The state is reset to genesis, since a stored `Cow` does not fit the new layout");
  expect(await cow()).toBeUndefined();
  expect(await fee()).toBe(8n);
  await rpc("dev_restore", /0x\w+/.exec(said)[0]);
  expect(await cow()).toMatchObject({ milk: 9, coat: { $variant: "Brown" } });
  expect(await edit("Black, Brown", "Black,  Brown")).toContain("The state is reset");
});

test("--watch takes up a game within other Rust", async () => {
  const { rpc, edit, read } = await watched("farm.rs", `use std::fmt;\nimpl fmt::Debug for Barn {}\n${FARM}`);
  expect(await edit("milk: u8", "milk: u16")).toContain("The state is kept");
  await rpc("dev_mint", { fields: { milk: 900 } });
  expect((await read("Sage", "Assets", 1))[1].variant.value.milk).toBe(900);
});
