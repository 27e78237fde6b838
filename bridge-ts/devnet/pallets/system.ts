import { toHex } from "../../schema/bytes.ts";
import type { Value } from "../../schema/value.ts";
import { storedHex, writeState } from "../chain/state.ts";
import {
  type Call,
  type Calls,
  dispatchResult,
  type Execution,
  ensureRoot,
  lookUp,
  type Origin,
  signer,
} from "../runtime/execution.ts";
import { blake2_256 } from "../runtime/signature.ts";

export const systemCalls: Calls = {
  remark() {},
  remark_with_event(block, origin, { remark }: { remark: Uint8Array }) {
    block.system.emit("Remarked", signer(origin), blake2_256(remark));
  },
  set_storage(block, origin, { items }: { items: [Uint8Array, Uint8Array][] }) {
    ensureRoot(origin);
    for (const [key, value] of items) block.state = writeState(block.state, storedHex(key), storedHex(value));
  },
  kill_storage(block, origin, { keys }: { keys: Uint8Array[] }) {
    ensureRoot(origin);
    for (const key of keys) block.state = writeState(block.state, toHex(key), undefined);
  },
};

export const sudoCalls: Calls = {
  sudo(block, origin, { call }: { call: Call }) {
    ensureSudo(block, origin);
    block.sudo.emit("Sudid", dispatchResult(block.dispatch("root", call)));
  },
  sudo_as(block, origin, { who, call }: { who: Value; call: Call }) {
    ensureSudo(block, origin);
    block.sudo.emit("SudoAsDone", dispatchResult(block.dispatch(lookUp(who), call)));
  },
};

function ensureSudo({ sudo }: Execution, origin: Origin): void {
  sudo.ensure(origin === "root" || origin === sudo.get("Key"), "RequireSudo");
}
