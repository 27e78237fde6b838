// Against @polkadot/keyring, which signs and derives in Rust compiled to WebAssembly.
import { Keyring } from "@polkadot/keyring";
import { u8aWrapBytes } from "@polkadot/util";
import { cryptoWaitReady, naclEncrypt } from "@polkadot/util-crypto";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { formatAddress } from "../../bridge-ts/schema/address.ts";
import { concatBytes, fromHex, toHex, utf8 } from "../../bridge-ts/schema/bytes.ts";
import { isSignedByAccount } from "../../bridge-ts/worker/keys/addresses.ts";
import { bip44Secret } from "../../bridge-ts/worker/keys/bip44.ts";
import { keyFromUri } from "../../bridge-ts/worker/keys/derive.ts";
import { accountOfKey } from "../../bridge-ts/worker/keys/key.ts";
import { readKeystore, writeKeystore } from "../../bridge-ts/worker/keys/keystore.ts";
import { phraseFromEntropy } from "../../bridge-ts/worker/keys/phrase.ts";
import { ACCOUNT_SCHEMES } from "../../bridge-ts/worker/keys/schemes.ts";
import { sign, verify } from "../../bridge-ts/worker/keys/signatures.ts";

beforeAll(cryptoWaitReady);

const bytes = (length: number) => fc.uint8Array({ minLength: length, maxLength: length });
const phrase = fc.constantFrom(16, 20, 24, 28, 32).chain(bytes).map(phraseFromEntropy);
const seed = bytes(32).map(toHex);
const name = fc.oneof(
  fc.string({ unit: fc.constantFrom(..."abXY09 _-é🐧"), minLength: 1, maxLength: 40, size: "max" }),
  fc.bigInt({ min: 0n, max: 2n ** 80n }).map(String),
  fc.uint8Array({ minLength: 1, maxLength: 40, size: "max" }).map(toHex),
);

function uris(type: string) {
  if (type === "ethereum") {
    const step = fc.tuple(fc.nat(2 ** 31 - 1), fc.constantFrom("", "'")).map((parts) => `/${parts.join("")}`);
    const steps = fc.array(step, { minLength: 1, maxLength: 5 });
    return fc.oneof(
      seed,
      fc.tuple(phrase, steps).map(([words, path]) => `${words}/m${path.join("")}`),
    );
  }
  const slashes = type === "sr25519" ? fc.constantFrom("/", "//") : fc.constant("//");
  const password = fc.option(fc.tuple(name, fc.constantFrom("", "/x", "///y")).map((parts) => `///${parts.join("")}`));
  const root = fc.oneof(phrase, seed, fc.constant("//Alice"));
  return fc
    .tuple(root, fc.array(fc.tuple(slashes, name), { maxLength: 4 }), password)
    .map((parts) => parts.flat(2).join(""));
}

describe.each(Object.entries(ACCOUNT_SCHEMES))("%s", (type, scheme) => {
  test("random secret URIs give the same addresses and signatures", () => {
    const agree = (uri: string, data: Uint8Array) => {
      const [key, pair] = [keyFromUri(uri, scheme), new Keyring().createFromUri(uri, {}, type)];
      const account = accountOfKey(key);
      expect(formatAddress(account)).toBe(pair.address);
      expect(key.point).toEqual(pair.publicKey);
      const ours = sign(key, { data }).bytes;
      if (type === "sr25519") expect(pair.verify(data, ours, pair.publicKey)).toBe(true);
      else expect(ours).toEqual(pair.sign(data));
      expect(verify(key, { data }, pair.sign(data))).toBe(true);
      const fromWallet = pair.sign(u8aWrapBytes(data), { withType: data.length % 2 === 0 });
      expect(isSignedByAccount(account, data, fromWallet)).toBe(true);
      expect(isSignedByAccount(account, Uint8Array.of(...data, 0), fromWallet)).toBe(false);
    };
    fc.assert(fc.property(uris(type), fc.uint8Array(), agree), { seed: 6, numRuns: 20 });
  });

  test("JSON keystores pass both ways", async () => {
    const uri = type === "ethereum" ? "0x".padEnd(66, "07") : `//Alice${type === "sr25519" ? "/soft" : ""}`;
    const [key, pair] = [keyFromUri(uri, scheme), new Keyring().createFromUri(uri, {}, type)];
    const data = utf8("move");
    const read = await readKeystore(JSON.stringify(pair.toJson("pâss 🐧")), "pâss 🐧");
    expect(read).toMatchObject({ scheme, point: pair.publicKey });
    expect(isSignedByAccount(pair.addressRaw, data, sign(read, { data }).bytes)).toBe(true);

    const opened = new Keyring().createFromJson(JSON.parse(await writeKeystore(key, "pâss 🐧", "Pingu")));
    expect([opened.address, opened.meta.name]).toEqual([pair.address, "Pingu"]);
    opened.unlock("pâss 🐧");
    expect(verify(key, { data }, opened.sign(data))).toBe(true);
  });
});

describe("other keystores", () => {
  const alice = () => new Keyring().createFromUri("//Alice", {}, "sr25519");
  const changed = (encoded: Uint8Array, type: string | string[], content = ["pkcs8", "sr25519"]) =>
    JSON.stringify({ encoded: toHex(encoded), encoding: { content, type, version: "2" } });

  test("one without a password, and one from before scrypt, are read", async () => {
    expect((await readKeystore(JSON.stringify(alice().toJson()))).point).toEqual(alice().publicKey);
    const { encrypted, nonce } = naclEncrypt(alice().encodePkcs8(), utf8("old".padEnd(32, "\0")));
    const old = changed(concatBytes([nonce, encrypted]), "xsalsa20-poly1305");
    expect((await readKeystore(old, "old")).point).toEqual(alice().publicKey);
  });

  test.each([
    [
      "too costly",
      () =>
        changed(fromHex(`${"00".repeat(32)}000000400100000008000000${"00".repeat(60)}`), [
          "scrypt",
          "xsalsa20-poly1305",
        ]),
    ],
    ["cut short", () => changed(new Uint8Array(50), ["scrypt", "xsalsa20-poly1305"])],
    ["does not belong", () => changed(alice().encodePkcs8().fill(1, -1), "none")],
    ["many accounts", () => changed(new Uint8Array(), "none", ["batch-pkcs8"])],
    ["not a polkadot-js account", () => "{}"],
  ])("a refusal says: %s", async (says, json) => {
    await expect(readKeystore(json(), "pw")).rejects.toMatchObject({
      code: "InvalidKeyFile",
      message: expect.stringContaining(says),
    });
  });
});

test.each([
  ["m", "0x612091aaa12e22dd2abef664f8a01a82cae99ad7441b7ef8110424915c268bc2"],
  ["m/0'/1/2h/2/1000000000", "0x21c4f269ef0a5fd1badf47eeacebeeaa3de22eb8e5b0adcd0f27dd99d34d0119"],
  ["m/28578'", "0x06f0db126f023755d0b8d86d4591718a5210dd8d024e3e14b6159d63f53aa669"],
])("P-256 derives %s as SLIP-10's vectors do", (path, secret) => {
  expect(toHex(bip44Secret("EthereumP256", fromHex("000102030405060708090a0b0c0d0e0f"), path))).toBe(secret);
});
