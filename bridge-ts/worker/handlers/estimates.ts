import { chainEstimate } from "../../protocol/areas/calls.ts";
import type { SendOptions } from "../../protocol/areas/core.ts";
import { sageEstimate } from "../../protocol/areas/player.ts";
import { toHex } from "../../schema/bytes.ts";
import { decode } from "../../schema/scale/decode.ts";
import type { BlockState } from "../chain/chain.ts";
import { readFresh } from "../chain/fresh-read.ts";
import type { Connected } from "../client/connection.ts";
import { type Handler, handle } from "../client/handler.ts";
import type { Signer } from "../keys/signer.ts";
import { asProxy, currentDelegate } from "../play/session.ts";
import { chargesIn } from "../sage/cost.ts";
import { movesCall } from "../sage/move.ts";
import { placeSharedInputs } from "../sage/rules.ts";
import { viewAt } from "../sage/view.ts";
import { encodeCall } from "../transactions/extrinsic.ts";
import { estimateFee } from "../transactions/fees.ts";

export const estimateHandlers: Handler[] = [
  handle(chainEstimate, async ({ call, options }, { client }) => {
    const connected = await client.connection.opened();
    const { chain } = connected;
    return readFresh(chain, async () => {
      const state = await chain.stateAt();
      return nextFee(connected, state, encodeCall(chain, state.runtime, call), options, client.wallet.selected());
    });
  }),

  handle(sageEstimate, async ({ moves, call: given, options }, { client, signal }) => {
    const connected = await client.connection.opened();
    const { chain, sessionOf } = connected;
    const player = client.wallet.selected();
    // A session's key signs the moves, inside a proxy call that has its own cost.
    const delegate = moves && player && (await currentDelegate(sessionOf(player.account), signal));
    return readFresh(chain, async () => {
      const state = await chain.stateAt();
      const { types, extrinsic } = state.runtime;
      const view = viewAt(chain, state, moves?.[0]?.pallet);
      const call = moves
        ? movesCall(
            chain,
            state.runtime,
            moves.map((move) => placeSharedInputs(chain, move)),
          )
        : given;
      const bytes = encodeCall(chain, state.runtime, delegate ? asProxy(delegate, call) : call);
      const [{ fee: transactionFee }, ...charges] = await Promise.all([
        nextFee(connected, state, bytes, options, delegate?.key ?? player),
        ...chargesIn(view, decode(types, extrinsic.call, bytes)),
      ]);
      const cost = { transactionFee, seasonFee: 0n, price: 0n, total: transactionFee };
      for (const { seasonFee, isNative, price } of charges) {
        cost.seasonFee += seasonFee;
        cost.price += price;
        cost.total += price + (isNative ? seasonFee : 0n);
      }
      return cost;
    });
  }),
];

/** For the signer's next transaction or, where there is no signer, for a new account's first. */
async function nextFee(
  { chain, transactions }: Connected,
  state: BlockState,
  call: Uint8Array,
  options: SendOptions,
  signer: Signer | undefined,
): ReturnType<typeof estimateFee> {
  const nonce = signer && (await transactions.pending.nodeNonce(toHex(signer.account)));
  return estimateFee(chain, state, { signer, call, options, nonce });
}
