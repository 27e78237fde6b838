// polkadot-js as a signer that is somewhere else, and as a second opinion on calls and addresses.
import { Keyring } from "@polkadot/keyring";
import { hexToU8a, u8aToHex } from "@polkadot/util";
import { cryptoWaitReady, encodeAddress } from "@polkadot/util-crypto";
import { witness } from "./witness.ts";

async function pairOf(uri: string, type) {
  await cryptoWaitReady();
  return new Keyring().createFromUri(uri, {}, type);
}

/** Gives a bare signature. */
export async function signBytesElsewhere(uri: string, type, payload: string) {
  return u8aToHex((await pairOf(uri, type)).sign(hexToU8a(payload)));
}

/** Gives a signature behind its scheme's byte. */
export async function signJsonElsewhere(url: string, uri: string, type, text: string) {
  const json = JSON.parse(text);
  const payload = (await witness(url)).createType("ExtrinsicPayload", json, { version: json.version });
  return payload.sign(await pairOf(uri, type)).signature;
}

export async function encodeElsewhere(url: string, pallet: string, name: string, args: unknown[]) {
  return (await witness(url)).tx[pallet][name](...args).method.toHex();
}

export const formatElsewhere = (account: string, prefixes: number[]) =>
  prefixes.map((prefix) => encodeAddress(account, prefix));
