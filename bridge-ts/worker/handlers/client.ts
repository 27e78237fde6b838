import {
  type ClientState,
  clientCensus,
  clientConfigure,
  clientConnect,
  clientDisconnect,
  clientStart,
} from "../../protocol/areas/client.ts";
import { PROTOCOL_VERSION } from "../../protocol/frames.ts";
import type { Session } from "../chain/session.ts";
import type { Client } from "../client.ts";
import { type Handler, handle } from "../handler.ts";
import { describeSeat } from "../play/seat.ts";
import { checkGame } from "../sage/game.ts";
import { BridgeError, describeError } from "../support/errors.ts";
import { untilAborted } from "../support/waiting.ts";

export const clientHandlers: Handler[] = [
  handle(clientStart, async ({ protocol, settings }, { client, latest, signal }) => {
    if (protocol !== PROTOCOL_VERSION) {
      const versions = `The bridge speaks protocol ${PROTOCOL_VERSION}, and the game ${protocol}`;
      throw new BridgeError(
        "ProtocolError",
        `${versions}. Host the bridge files of the package that the game was built with.`,
      );
    }
    client.settings = settings;
    const stop = client.changed.on(() => latest(stateOf(client)));
    await untilAborted(signal).finally(stop);
  }),

  handle(clientConfigure, ({ settings }, { client }) => void Object.assign(client.settings, settings)),

  handle(clientConnect, async (destination, { client, signal }) =>
    (await client.connection.connect(destination, signal)).info(),
  ),

  handle(clientDisconnect, (_, { client }) => client.connection.disconnect()),

  handle(clientCensus, (_, { client }) => {
    const session = client.connection.current();
    const emitters = [client.changed, client.page.accountsChanged, session?.heads.changed, session?.node.changed];
    return {
      requests: client.requests.size,
      listeners: emitters.reduce((count, each) => count + (each?.size ?? 0), 0),
      nodeSubscriptions: session?.node.subscriptionCount() ?? 0,
      flights: session?.flights.size ?? 0,
      pageCalls: client.page.openCalls(),
    };
  }),
];

function stateOf(client: Client): ClientState {
  const session = client.connection.current();
  const problem = session && (session.node.problem ?? layoutProblem(session));
  return {
    status: client.connection.status(),
    problem: problem ? describeError(problem) : undefined,
    chain: session?.info(),
    wallet: client.wallet.state(),
    session: describeSeat(client),
  };
}

function layoutProblem(session: Session): unknown {
  try {
    checkGame(session, session.runtime);
    return undefined;
  } catch (error) {
    return error;
  }
}
