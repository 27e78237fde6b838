import type { BlockChoice } from "../../protocol/areas/storage.ts";
import { type Hex, isHex } from "../../schema/bytes.ts";
import { BridgeError } from "../support/errors.ts";
import type { Chain } from "./chain.ts";
import type { Header } from "./header.ts";

export function hashArgument(text: string, what: string): Hex {
  const hash = text.trim().toLowerCase();
  if (isHex(hash) && hash.length === 66) return hash;
  throw new BridgeError("InvalidArgument", `The hash of a ${what} is 0x and 64 hex digits.`);
}

export async function chosenBlock({ heads }: Chain, { hash, number, finalized }: BlockChoice): Promise<Header> {
  if (hash !== undefined) return heads.header(hashArgument(hash, "block"));
  const tips = await heads.fresh();
  return number === undefined ? tips[finalized ? "finalized" : "best"] : heads.at(number, tips);
}
