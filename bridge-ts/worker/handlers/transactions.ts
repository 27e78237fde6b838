import { chainPending, chainSubmit, chainTrack } from "../../protocol/areas/transactions.ts";
import { fromHex } from "../../schema/bytes.ts";
import { type Handler, handle } from "../handler.ts";
import { transitionConclusion } from "../sage/transition.ts";
import { BridgeError, messageOf } from "../support/errors.ts";
import { within } from "../support/waiting.ts";
import { fly } from "../tx/flight.ts";
import { readJournal } from "../tx/journal.ts";
import { awaitOutcome, receiptConclusion } from "../tx/outcome.ts";
import { signAndSend } from "../tx/send.ts";

export const transactionHandlers: Handler[] = [
  handle(chainSubmit, async ({ call: value, options }, call) => {
    const { session, flight } = await signAndSend(call, { options, compose: () => value });
    return awaitOutcome(call, session, flight, options.waitForFinality, receiptConclusion(session));
  }),

  handle(chainPending, async (_, { client }) => {
    const session = await client.connection.session();
    const entries = await readJournal(session);
    return entries.map(({ hash, signer, name }) => ({ hash, signer: session.address(fromHex(signer)), name }));
  }),

  handle(chainTrack, async ({ hash }, call) => {
    const wanted = hash.trim().toLowerCase();
    if (!/^0x[0-9a-f]{64}$/.test(wanted)) throw new BridgeError("InvalidArgument", "That is not a transaction's hash.");
    // Any other code would tell the game that it is safe to make the move again.
    const unknown = (why: string): never => {
      throw new BridgeError("OutcomeUnknown", why, { transactionHash: wanted });
    };
    const session = await within(call.client.connection.session(), { signal: call.signal }).catch((error) =>
      unknown(messageOf(error)),
    );
    const known = [...(await readJournal(session)), ...[...session.flights.values()].map((each) => each.entry)];
    const entry =
      known.find((each) => each.hash === wanted) ??
      unknown("No transaction of that hash is pending here. This tab or another may already have heard its outcome.");
    const flight = fly(session, entry);
    return awaitOutcome(call, session, flight, true, transitionConclusion(session, flight));
  }),
];
