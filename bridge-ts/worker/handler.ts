import type { Progress } from "../protocol/areas/core.ts";
import type { Method } from "../protocol/wire.ts";
import type { Client } from "./client.ts";

/** One request from C#, while it is being served. */
export interface Call<Update = never> {
  client: Client;
  /** Fires when C# cancels. A handler that cannot stop in time goes on, and reports the truth. */
  signal: AbortSignal;
  progress(progress: Progress): void;
  /** Always sent. A stream of these awaits `drained` between them. */
  update(update: Update): void;
  /** Dropped in favour of a later one while the game is behind. */
  latest(update: Update): void;
  drained(): Promise<unknown>;
  /** Runs once C# has received this request's result or failure. */
  onDelivered(action: () => void): void;
}

export interface Handler {
  method: Method<unknown, unknown, unknown>;
  run(params: unknown, call: Call<unknown>): unknown;
}

export function handle<Params, Result, Update>(
  method: Method<Params, Result, Update>,
  run: (params: Params, call: Call<Update>) => NoInfer<Result> | Promise<NoInfer<Result>>,
): Handler {
  return { method, run } as Handler;
}
