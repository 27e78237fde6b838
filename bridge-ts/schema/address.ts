// SS58 for 32-byte accounts, and EIP-55 for 20-byte ones.
import { blake2b } from "@noble/hashes/blake2.js";
import { keccak_256 } from "@noble/hashes/sha3.js";
import { base58 } from "@scure/base";
import { concatBytes, equalBytes, fromHex, isHex, toHex, utf8 } from "./bytes.ts";
import { ScaleError } from "./scale/error.ts";

/** Text that was given as an address, and is none. */
export class AddressError extends ScaleError {}

export const GENERIC_SS58_PREFIX = 42;

export function formatAddress(account: Uint8Array, prefix = GENERIC_SS58_PREFIX): string {
  if (account.length === 20) return mixedCase(account);
  if (account.length !== 32) throw new ScaleError(`an account has 32 or 20 bytes, not ${account.length}`);
  if (!Number.isInteger(prefix) || prefix < 0 || prefix > 16_383) {
    throw new ScaleError(`an SS58 prefix is from 0 to 16383, not ${prefix}`);
  }
  const head = prefix < 64 ? [prefix] : [((prefix & 0xfc) >> 2) | 0x40, (prefix >> 8) | ((prefix & 3) << 6)];
  const body = concatBytes([Uint8Array.from(head), account]);
  return base58.encode(concatBytes([body, checksum(body)]));
}

/** The account behind an SS58 address of any chain, or behind hex. Errors never repeat the text: it may be a secret. */
export function parseAddress(address: string): Uint8Array {
  return inspectAddress(address).account;
}

export function inspectAddress(address: string): { account: Uint8Array; prefix?: number } {
  const text = address.trim();
  if (isHex(text)) return { account: parseHexAddress(text) };
  if (!/^[1-9A-HJ-NP-Za-km-z]{40,60}$/.test(text))
    throw new AddressError("the text is neither an SS58 nor a hex address");
  const bytes = base58.decode(text);
  const [first = 0, second = 0] = bytes;
  const headLength = first < 64 ? 1 : 2;
  if (first > 127 || bytes.length !== headLength + 34) throw new AddressError("the address has the wrong length");
  if (!equalBytes(checksum(bytes.subarray(0, -2)), bytes.subarray(-2))) throw mistyped();
  const prefix = first < 64 ? first : ((first & 0x3f) << 2) | (second >> 6) | ((second & 0x3f) << 8);
  return { account: bytes.slice(headLength, -2), prefix };
}

function parseHexAddress(text: string): Uint8Array {
  const account = fromHex(text);
  if (account.length === 32) return account;
  if (account.length !== 20) throw new AddressError(`an account has 32 or 20 bytes, not ${account.length}`);
  if (/[a-f]/.test(text) && /[A-F]/.test(text) && text !== mixedCase(account)) throw mistyped();
  return account;
}

function mistyped(): AddressError {
  return new AddressError("the address fails its checksum, so a character is mistyped");
}

function checksum(body: Uint8Array): Uint8Array {
  return blake2b(concatBytes([utf8("SS58PRE"), body])).subarray(0, 2);
}

function mixedCase(account: Uint8Array): string {
  const digits = toHex(account).slice(2);
  const hash = toHex(keccak_256(utf8(digits))).slice(2);
  return `0x${[...digits].map((digit, position) => ((hash[position] ?? "") >= "8" ? digit.toUpperCase() : digit)).join("")}`;
}
