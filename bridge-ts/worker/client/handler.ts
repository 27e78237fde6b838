import type { Progress, Receipt } from "../../protocol/areas/core.ts";
import type { Method } from "../../protocol/wire.ts";
import type { Chain } from "../chain/chain.ts";
import { readFresh } from "../chain/fresh-read.ts";
import type { Signer } from "../keys/signer.ts";
import { within } from "../support/waiting.ts";
import type { Client } from "./client.ts";
import type { Connected } from "./connection.ts";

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
  /** Runs `send` now or, while the game is behind, once it has caught up, in place of an earlier one. */
  whenReady(send: () => void): void;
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

/** For a request that only reads the chain. It is served again if an outage comes before its first answer. */
export function handleRead<Params, Result, Update>(
  method: Method<Params, Result, Update>,
  run: (params: Params, chain: Chain, call: Call<Update>) => Promise<NoInfer<Result>>,
): Handler {
  return handle(method, async (params, call) => {
    const { chain } = await call.client.connection.opened();
    return readFresh(chain, (commit) => {
      const update = (value: Update): void => {
        commit();
        call.update(value);
      };
      return run(params, chain, { ...call, update });
    });
  });
}

/** For a subscription, which follows the chain that it began on. */
export function handleWatch<Params, Result, Update>(
  method: Method<Params, Result, Update>,
  run: (params: Params, chain: Chain, call: Call<Update>) => Promise<never>,
): Handler {
  return handle(method, async (params, call) => run(params, (await call.client.connection.opened()).chain, call));
}

export interface Playing extends Connected {
  /** The account that was selected when the request came. */
  player: Signer;
}

/** For a request of the playing account. Each waits alike for the connection, so `run` is called in their order. */
export function handlePlaying<Params, Result, Update>(
  method: Method<Params, Result, Update>,
  run: (params: Params, playing: Playing, call: Call<Update>) => Promise<NoInfer<Result>>,
): Handler {
  return handle(method, async (params, call) => {
    const { connection, wallet } = call.client;
    // Of two things missing, the chain is the one to mend first.
    if (connection.status() === "Disconnected") await connection.opened();
    const player = wallet.signer();
    return run(params, { ...(await within(connection.opened(), { signal: call.signal })), player }, call);
  });
}

/** Gives a receipt once the inventory shows its block too. */
export async function whenShown(client: Client, sent: Promise<Receipt>): Promise<Receipt> {
  const receipt = await sent;
  await client.playerView?.inventory.catchUp(receipt.blockNumber);
  return receipt;
}
