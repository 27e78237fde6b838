import { blake2b } from "@noble/hashes/blake2.js";
import { fromHex, type Hex, toHex } from "../../schema/bytes.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import { asArray, asCount, asHash, asHex, asObject } from "./answers.ts";

export interface Header {
  hash: Hex;
  number: number;
  parentHash: Hex;
  /** Whether this block replaced the runtime. */
  upgraded: boolean;
}

const RUNTIME_UPDATED_DIGEST = "0x08";

export function hashOf(bytes: Uint8Array): Hex {
  return toHex(blake2b(bytes, { dkLen: 32 }));
}

/** Notifications leave out the block's hash. Working it out saves a round trip, and cannot race a reorganisation. */
export function readHeader(answer: unknown, genesis: Hex): Header {
  const { parentHash, number, stateRoot, extrinsicsRoot, digest } = asObject(answer);
  const logs = asArray(asObject(digest).logs).map(asHex);
  const writer = new ScaleWriter().bytes(fromHex(asHash(parentHash))).compact(asCount(number));
  writer
    .bytes(fromHex(asHash(stateRoot)))
    .bytes(fromHex(asHash(extrinsicsRoot)))
    .compact(logs.length);
  for (const log of logs) writer.bytes(fromHex(log));
  return {
    hash: asCount(number) === 0 ? genesis : hashOf(writer.finish()),
    number: asCount(number),
    parentHash: asHash(parentHash),
    upgraded: logs.includes(RUNTIME_UPDATED_DIGEST),
  };
}
