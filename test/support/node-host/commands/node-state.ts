// Reads a devnet without a bridge, and without the half second that a witness takes to start.
import { TypeRegistry } from "@polkadot/types";
import { hexToU8a, u8aConcat, u8aToHex } from "@polkadot/util";
import { blake2AsHex, blake2AsU8a, decodeAddress, xxhashAsU8a } from "@polkadot/util-crypto";
import { rpc } from "./chains.ts";

const ACCOUNT_INFO = JSON.stringify({ nonce: "u32", references: "[u32; 3]", free: "u128", reserved: "u128" });
const registry = new TypeRegistry();

export async function accountOf(url: string, address: string) {
  const id = decodeAddress(address);
  const key = u8aConcat(xxhashAsU8a("System", 128), xxhashAsU8a("Account", 128), blake2AsU8a(id, 128), id);
  const info = registry.createType(ACCOUNT_INFO, hexToU8a(await rpc(url, "state_getStorage", [u8aToHex(key)])));
  return { nonce: info.nonce.toNumber(), free: `${info.free}`, reserved: `${info.reserved}` };
}

/** The hashes of the transactions that are ready for a block. */
export const pooledHashes = async (url: string): Promise<string[]> =>
  (await rpc(url, "author_pendingExtrinsics", [])).map((extrinsic) => blake2AsHex(extrinsic));

export const isPooled = async (url: string, hash: string) => (await pooledHashes(url)).includes(hash);
