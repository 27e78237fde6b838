import { type Call, type Calls, type Execution, roleOf } from "../runtime/execution.ts";
import { DispatchFailure } from "../runtime/failure.ts";

type Batch = { calls: Call[] };

export const utilityCalls: Calls = {
  batch(block, origin, { calls }: Batch) {
    ensureSize(block, calls);
    for (const [index, call] of calls.entries()) {
      const error = block.dispatch(origin, call);
      if (error !== undefined) {
        block.utility.emit("BatchInterrupted", index, error);
        return;
      }
      block.utility.emit("ItemCompleted");
    }
    block.utility.emit("BatchCompleted");
  },
  batch_all(block, origin, { calls }: Batch) {
    ensureSize(block, calls);
    const isNotNested = (call: Call): boolean =>
      roleOf(block.runtime, call) !== "utility" || call.value.$variant !== "batch_all";
    block.callFilters = [...block.callFilters, isNotNested];
    for (const call of calls) {
      const error = block.dispatch(origin, call);
      if (error !== undefined) throw new DispatchFailure(error, "A call in the batch failed.");
      block.utility.emit("ItemCompleted");
    }
    block.utility.emit("BatchCompleted");
  },
  force_batch(block, origin, { calls }: Batch) {
    ensureSize(block, calls);
    let anyFailed = false;
    for (const call of calls) {
      const error = block.dispatch(origin, call);
      anyFailed ||= error !== undefined;
      if (error === undefined) block.utility.emit("ItemCompleted");
      else block.utility.emit("ItemFailed", error);
    }
    block.utility.emit(anyFailed ? "BatchCompletedWithErrors" : "BatchCompleted");
  },
};

function ensureSize({ utility }: Execution, calls: Call[]): void {
  utility.ensure(calls.length <= utility.constant<number>("batched_calls_limit"), "TooManyCalls");
}
