import type { BlockChoice } from "../../protocol/areas/storage.ts";
import { type Hex, isHex } from "../../schema/bytes.ts";
import { BridgeError } from "../support/errors.ts";
import type { Header } from "./heads.ts";
import type { Session } from "./session.ts";

export function hashArgument(text: string, what: string): Hex {
  const hash = text.trim().toLowerCase();
  if (isHex(hash) && hash.length === 66) return hash;
  throw new BridgeError("InvalidArgument", `The hash of a ${what} is 0x and 64 hex digits.`);
}

export function tipOf({ heads }: Session, finalized: boolean): Header {
  return heads.tips()[finalized ? "finalized" : "best"];
}

export async function chosenBlock(session: Session, { hash, number, finalized }: BlockChoice): Promise<Header> {
  const { heads } = session;
  if (hash !== undefined) return heads.header(hashArgument(hash, "block"));
  return number === undefined ? tipOf(session, finalized) : heads.at(number, heads.tips());
}
