import type { SendOptions } from "../../protocol/areas/core.ts";
import { type PlayRequest, type PlayUpdate, playAnswer, playCheck, playTransition } from "../../protocol/areas/play.ts";
import { sessionEnd, sessionLoad, sessionStart, sessionSubmit } from "../../protocol/areas/play-session.ts";
import { equalBytes } from "../../schema/bytes.ts";
import { readFresh } from "../chain/fresh-read.ts";
import { type Call, type Handler, handle, handlePlaying, type Playing, whenShown } from "../client/handler.ts";
import { takeAnswer } from "../play/by-predictor.ts";
import { endSession } from "../play/end-session.ts";
import { checkMove, type MoveOrder, makeMove } from "../play/make-move.ts";
import { startSession, submitInSession } from "../play/start-session.ts";

export const playHandlers: Handler[] = [
  handlePlaying(playTransition, (params, playing, call) => makeMove(orderOf(params, playing, call), call)),
  handlePlaying(playCheck, (params, playing, call) =>
    readFresh(playing.chain, () => checkMove(orderOf(params, playing, call), call.signal)),
  ),
  handle(playAnswer, ({ ticket, answer }, { client }) => {
    const chain = client.connection.current()?.chain;
    if (chain) takeAnswer(chain, ticket, answer);
  }),

  handlePlaying(sessionStart, ({ request, options }, { sessionOf, player }, call) =>
    startSession(sessionOf(player.account), player, request, options, call),
  ),
  handlePlaying(sessionSubmit, ({ call: value, options }, { sessionOf, player }, call) =>
    whenShown(call.client, submitInSession(sessionOf(player.account), value, options, call)),
  ),
  handlePlaying(sessionEnd, (_, { sessionOf, player }, call) => endSession(sessionOf(player.account), player, call)),
  handlePlaying(sessionLoad, (_, { sessionOf, player }) => sessionOf(player.account).refresh()),
];

function orderOf(
  { request, options }: { request: PlayRequest; options: SendOptions },
  { sessionOf, player }: Playing,
  { client, update }: Call<PlayUpdate>,
): MoveOrder {
  const view = client.playerView;
  return {
    request,
    options,
    player,
    session: sessionOf(player.account),
    view: view && equalBytes(view.player, player.account) ? view : undefined,
    tell(news) {
      // A prediction builds on the view that the inventory last sent.
      client.outbox.flush();
      update(news);
    },
  };
}
