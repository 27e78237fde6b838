import { chainPending, chainSubmit, chainTrack } from "../../protocol/areas/transactions.ts";
import { fromHex } from "../../schema/bytes.ts";
import { type Handler, handle, handlePlaying, whenShown } from "../client/handler.ts";
import { changesReader, presentResult } from "../sage/transition-result.ts";
import { BridgeError, messageOf } from "../support/errors.ts";
import { within } from "../support/waiting.ts";

export const transactionHandlers: Handler[] = [
  handlePlaying(chainSubmit, ({ call: value, options }, { transactions, player }, call) =>
    whenShown(call.client, transactions.submit({ signer: player, options, compose: () => value }, call)),
  ),

  handle(chainPending, async (_, { client }) => {
    const { chain, transactions } = await client.connection.opened();
    const unheard = await transactions.pending.unheard();
    return unheard.map(({ hash, signer, name }) => ({ hash, signer: chain.address(fromHex(signer)), name }));
  }),

  handle(chainTrack, async ({ hash }, call) => {
    const wanted = hash.trim().toLowerCase();
    if (!/^0x[0-9a-f]{64}$/.test(wanted)) throw new BridgeError("InvalidArgument", "That is not a transaction's hash.");
    // Any other code would tell the game that it is safe to make the move again.
    const unknown = (why: string): never => {
      throw new BridgeError("OutcomeUnknown", why, { transactionHash: wanted });
    };
    const { chain, transactions } = await within(call.client.connection.opened(), { signal: call.signal }).catch(
      (error) => unknown(messageOf(error)),
    );
    const { pending } = transactions;
    const known = [...(await pending.sync()), ...pending.all().map((each) => each.entry)];
    const entry =
      known.find((each) => each.hash === wanted) ??
      unknown("No transaction of that hash is pending here. This tab or another may already have heard its outcome.");
    const { receipt, detail } = await transactions.outcome(
      pending.resume(entry),
      call,
      true,
      changesReader(chain, entry.extrinsic),
    );
    await call.client.playerView?.inventory.catchUp(receipt.blockNumber, detail?.mutated);
    return presentResult(chain, receipt, detail);
  }),
];
