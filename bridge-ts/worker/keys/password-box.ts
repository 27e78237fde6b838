// Bytes under a password, laid out as in polkadot-js keystores: salt, scrypt's N, p and r, nonce, XSalsa20-Poly1305.
import { xsalsa20poly1305 } from "@noble/ciphers/salsa.js";
import { scryptAsync } from "@noble/hashes/scrypt.js";
import { randomBytes } from "@noble/hashes/utils.js";
import { concatBytes, utf8 } from "../../schema/bytes.ts";
import { ScaleReader } from "../../schema/scale/reader.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import { BridgeError } from "../support/errors.ts";
import { orFail } from "./guards.ts";

const [SALT, HEADER, NONCE, TAG] = [32, 44, 24, 16];

/** `N` is scrypt's cost. It takes N kB of memory. */
export async function lock(plain: Uint8Array, password: string, N: number): Promise<Uint8Array> {
  if (!password) throw new BridgeError("InvalidArgument", "The password is empty.");
  const numbers = new ScaleWriter();
  for (const number of [N, 1, 8]) numbers.integer(number, 4);
  const header = concatBytes([randomBytes(SALT), numbers.finish()]);
  const nonce = randomBytes(NONCE);
  return concatBytes([header, nonce, xsalsa20poly1305(await stretch(password, header), nonce).encrypt(plain)]);
}

export async function unlock(box: Uint8Array, password: string): Promise<Uint8Array> {
  if (box.length < HEADER + NONCE + TAG) throw new BridgeError("InvalidKeyFile", "The encrypted key is cut short.");
  return decrypt(box.subarray(HEADER), await stretch(password, box));
}

/** Keystores before version 3 use the password itself as the key. */
export function unlockUnstretched(box: Uint8Array, password: string): Uint8Array {
  return decrypt(box, concatBytes([utf8(password), new Uint8Array(32)]).subarray(0, 32));
}

function decrypt(box: Uint8Array, key: Uint8Array): Uint8Array {
  return orFail("WrongPassword", "The password is wrong.", () =>
    xsalsa20poly1305(key, box.slice(0, NONCE)).decrypt(box.slice(NONCE)),
  );
}

function stretch(password: string, header: Uint8Array): Promise<Uint8Array> {
  const reader = new ScaleReader(header.subarray(SALT, HEADER));
  const [N, p, r] = [reader.small(4), reader.small(4), reader.small(4)];
  // The file sets the cost, and could otherwise ask for gigabytes and hours.
  if (N < 2 || N & (N - 1) || r !== 8 || p < 1 || p > 16 || N * p > 2 ** 18)
    throw new BridgeError("InvalidKeyFile", "The encrypted key's scrypt settings are damaged, or too costly.");
  return scryptAsync(utf8(password), header.subarray(0, SALT), { N, p, r, dkLen: 32 });
}
