import { IDBFactory } from "fake-indexeddb";
import "fake-indexeddb/auto";
import { afterEach, describe, expect, test, vi } from "vitest";
import { fromHex } from "../../bridge-ts/schema/bytes.ts";
import { generatePhrase } from "../../bridge-ts/worker/keys/phrase.ts";
import { accountsOf, keysOfPhrase, seal } from "../../bridge-ts/worker/keys/sealed.ts";
import { keyVault } from "../../bridge-ts/worker/keys/vault.ts";
import { openProfile } from "../../bridge-ts/worker/support/profile.ts";
import { openStore } from "../../bridge-ts/worker/support/store.ts";
import format1 from "./stored-key-format-1.json" with { type: "json" };

const PLACE = "guest/default/";
const { signal } = new AbortController();
const fresh = () => keysOfPhrase(generatePhrase());

async function browserWith(record?: unknown) {
  const factory = new IDBFactory();
  const store = openStore(() => factory);
  await store.update(PLACE, () => record);
  const profile = openProfile(store, { profile: "default" });
  return { store, profile, vault: keyVault(profile, "guest") };
}

afterEach(() => vi.unstubAllGlobals());

// Players hold records like these. The fixture must never change.
describe("a record of format 1", () => {
  const expected = keysOfPhrase(format1.phrase);

  test("opens under its password", async () => {
    const { vault } = await browserWith(format1.underPassword);
    expect((await vault.open(format1.password)).keys).toEqual(expected);
  });

  test("opens under its browser key", async () => {
    const { browser, ...rest } = format1.underBrowserKey;
    const key = await crypto.subtle.importKey("raw", fromHex(browser.key), "AES-GCM", false, ["decrypt"]);
    const { vault } = await browserWith({ ...rest, browser: { ...browser, key } });
    expect((await vault.open()).keys).toEqual(expected);
  });
});

test.each([
  ["is from a newer release", "newer release", async () => ({ version: 2, anything: "else" })],
  ["is no record at all", "damaged", async () => "text"],
  ["is null", "damaged", async () => null],
  ["has changed bytes", "damaged", async () => ({ ...(await seal(fresh())), data: (await seal(fresh())).data })],
  ["has lost its browser key", "damaged", async () => ({ ...(await seal(fresh())), browser: { key: null, iv: "0x" } })],
  ["names other accounts", "damaged", async () => ({ ...(await seal(fresh())), accounts: accountsOf(fresh()) })],
])("a record that %s is never overwritten", async (_, says, make) => {
  const record = await make();
  const { store, vault } = await browserWith(record);
  await expect(vault.openOrCreate(fresh, undefined, signal)).rejects.toMatchObject({
    code: "StoredKeyUnreadable",
    message: expect.stringContaining(says),
  });
  await expect(vault.put(fresh(), undefined, false, signal)).rejects.toThrow("left as it is");
  expect(await store.get(PLACE)).toEqual(record);

  const keys = fresh();
  await vault.put(keys, undefined, true, signal);
  expect((await vault.open()).keys).toEqual(keys);
  expect((await store.list("guest-unreadable/")).map(([, kept]) => kept)).toEqual([record]);
});

test("removing a key leaves nothing, and spares a key under another name", async () => {
  const { store, profile, vault } = await browserWith();
  const other = keyVault(profile, "other", "one");
  await vault.openOrCreate(fresh, undefined, signal);
  const { keys } = await other.openOrCreate(fresh, undefined, signal);
  await vault.remove();
  expect((await store.list("")).map(([place]) => place)).toEqual(["other/default/one"]);
  expect((await other.open()).keys).toEqual(keys);
});

test("without WebCrypto a key is stored only under a password", async () => {
  const { store, vault } = await browserWith();
  vi.stubGlobal("crypto", { getRandomValues: crypto.getRandomValues.bind(crypto) });
  const { keys, whyTemporary } = await vault.openOrCreate(fresh, undefined, signal);
  expect(whyTemporary).toContain("plain http");
  expect(await store.list("")).toEqual([]);

  expect((await vault.put(keys, "pw", false, signal)).whyTemporary).toBeUndefined();
  await expect(vault.put(keys, undefined, false, signal)).rejects.toMatchObject({ code: "PasswordRequired" });
  expect((await vault.open("pw")).keys).toEqual(keys);
});

test("a full disk gives a temporary key, and a failed read gives none", async () => {
  const { store, vault } = await browserWith();
  store.update = () => Promise.reject(new DOMException("", "QuotaExceededError"));
  expect((await vault.openOrCreate(fresh, undefined, signal)).whyTemporary).toContain("refuses storage");
  store.get = () => Promise.reject(new DOMException("", "UnknownError"));
  await expect(vault.openOrCreate(fresh, undefined, signal)).rejects.toMatchObject({ code: "StoredKeyUnreadable" });
});
