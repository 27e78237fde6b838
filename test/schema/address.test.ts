import { encodeAddress, ethereumEncode } from "@polkadot/util-crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatAddress, inspectAddress, parseAddress } from "../../bridge-ts/schema/address.ts";

const bytes = (length: number): fc.Arbitrary<Uint8Array> => fc.uint8Array({ minLength: length, maxLength: length });

test("SS58 agrees with @polkadot/util-crypto, for short and long prefixes", () => {
  const prefix = fc.oneof(fc.constantFrom(0, 2, 42, 63, 64, 1328, 16_383), fc.integer({ min: 48, max: 16_383 }));
  const property = fc.property(bytes(32), prefix, (account, prefix) => {
    expect(formatAddress(account, prefix)).toBe(encodeAddress(account, prefix));
    expect(inspectAddress(` ${encodeAddress(account, prefix)}\n`)).toEqual({ account, prefix });
  });
  fc.assert(property, { seed: 3 });
});

test("EIP-55 agrees with it too, and an address in one case has no checksum", () => {
  const property = fc.property(bytes(20), (account) => {
    expect(formatAddress(account)).toBe(ethereumEncode(account));
    expect(parseAddress(ethereumEncode(account))).toEqual(account);
    expect(parseAddress(ethereumEncode(account).toLowerCase())).toEqual(account);
  });
  fc.assert(property, { seed: 3 });
});

test.each([
  ["5GrwvaEF5zXb26Fz9rcQpDWS57CtERHpNehXCPcNoHGKutQZ", "checksum"],
  ["5GrwvaEF5zXb26Fz9rcQpDWS57CtERHpNehXCPcNoHGKut", "wrong length"],
  ["0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAeD", "checksum"],
  ["0x1234", "32 or 20 bytes"],
  ["bottom drive obey lake curtain smoke", "neither"],
])("%s is refused, and not repeated", (text, message) => {
  expect(() => parseAddress(text)).toThrow(message);
  expect(() => parseAddress(text)).not.toThrow(text);
});
