import { playAnswer, playCheck, playTransition } from "../../protocol/areas/play.ts";
import { sessionEnd, sessionLoad, sessionStart, sessionSubmit } from "../../protocol/areas/play-session.ts";
import { type Handler, handle } from "../handler.ts";
import { takeAnswer } from "../play/by-predictor.ts";
import { checkPlay, play } from "../play/play.ts";
import { endSession, startSession, submitInSession } from "../play/play-session.ts";
import { loadSeat, seatOf } from "../play/seat.ts";

export const playHandlers: Handler[] = [
  handle(playTransition, ({ request, options }, call) => play(call, request, options)),
  handle(playCheck, ({ request, options }, call) => checkPlay(call, request, options)),
  handle(playAnswer, ({ ticket, answer }, { client }) => takeAnswer(client, ticket, answer)),

  handle(sessionStart, ({ request, options }, call) => startSession(call, request, options)),
  handle(sessionSubmit, ({ call: value, options }, call) => submitInSession(call, value, options)),
  handle(sessionEnd, (_, call) => endSession(call)),
  handle(sessionLoad, async (_, { client }) =>
    loadSeat(seatOf(await client.connection.session(), client.wallet.signer().account)),
  ),
];
