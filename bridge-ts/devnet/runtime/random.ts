// The generator lives in storage, so a dry run draws nothing and a restored snapshot draws the same again.
import { blake2b } from "@noble/hashes/blake2.js";
import { fromHex, type Hex, toHex, utf8 } from "../../schema/bytes.ts";
import { readState, writeState } from "../chain/state.ts";
import type { Workspace } from "./pallet-access.ts";

const RANDOM_KEY = toHex(utf8(":random"));

export function seedRandom(block: Workspace, seed: string): void {
  block.state = writeState(block.state, RANDOM_KEY, toHex(blake2b(utf8(seed))));
}

export function nextRandom(block: Workspace): Hex {
  const next = toHex(blake2b(fromHex(readState(block.state, RANDOM_KEY) ?? "0x")));
  block.state = writeState(block.state, RANDOM_KEY, next);
  return next;
}
