// What a game's rules hand back to SAGE, and the ids of what they mint.
import { toHex, utf8 } from "../../../schema/bytes.ts";
import type { Value } from "../../../schema/value.ts";
import { readState, writeState } from "../../chain/state.ts";
import type { AssetId } from "../../rules-module.ts";
import type { Execution } from "../../runtime/execution.ts";

const MAX_ASSET_ID = 0xffff_ffff;
/** Counts ids in the generations that have no `LastAssetId`. */
const LAST_ID_KEY = toHex(utf8(":last_asset_id"));

export type Output = { kind: "minted" | "mutated"; id: AssetId; asset: Value } | { kind: "consumed"; id: AssetId };

export function newAssetId(block: Execution): number {
  const { sage } = block;
  const counted = sage.stores("LastAssetId");
  const id = Number(counted ? sage.get("LastAssetId") : (readState(block.state, LAST_ID_KEY) ?? 0)) + 1;
  sage.ensure(id <= MAX_ASSET_ID, "CouldNotCreateAssetId");
  if (counted) sage.set("LastAssetId", [], id);
  else block.state = writeState(block.state, LAST_ID_KEY, `0x${id.toString(16).padStart(8, "0")}`);
  return id;
}
