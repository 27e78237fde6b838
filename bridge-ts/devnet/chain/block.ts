import { concatBytes, fromHex, type Hex, toHex, utf8 } from "../../schema/bytes.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import type { Execution } from "../runtime/execution.ts";
import type { Parent } from "../runtime/executive.ts";
import { blake2_256 } from "../runtime/signature.ts";

export interface Block extends Parent {
  /** As RPC gives it. */
  header: { parentHash: Hex; number: Hex; stateRoot: Hex; extrinsicsRoot: Hex; digest: { logs: Hex[] } };
  encodedHeader: Hex;
  extrinsics: Hex[];
  /** The signed extrinsics, by hash. */
  transactions: Map<Hex, Hex>;
  /** What a control did in this block. A reorganisation does it again. */
  edit?: (block: Execution) => void;
}

const RUNTIME_ENVIRONMENT_UPDATED = "0x08";

/** There is no trie, so the roots prove nothing. `salt` takes the state root's place, and makes the hash unique. */
export function sealBlock(
  contents: Omit<Block, "hash" | "header" | "encodedHeader">,
  { parentHash, salt, upgraded }: { parentHash: Hex; salt: string; upgraded: boolean },
): Block {
  const stateRoot = blake2_256(utf8(salt));
  const extrinsicsRoot = blake2_256(concatBytes(contents.extrinsics.map(fromHex)));
  const logs: Hex[] = upgraded ? [RUNTIME_ENVIRONMENT_UPDATED] : [];
  const writer = new ScaleWriter().bytes(fromHex(parentHash)).compact(contents.number);
  writer.bytes(stateRoot).bytes(extrinsicsRoot).compact(logs.length);
  const encoded = writer.bytes(concatBytes(logs.map(fromHex))).finish();
  return {
    ...contents,
    hash: toHex(blake2_256(encoded)),
    encodedHeader: toHex(encoded),
    header: {
      parentHash,
      number: `0x${contents.number.toString(16)}`,
      stateRoot: toHex(stateRoot),
      extrinsicsRoot: toHex(extrinsicsRoot),
      digest: { logs },
    },
  };
}
