import {
  type ClientState,
  clientCensus,
  clientConfigure,
  clientConnect,
  clientDisconnect,
  clientStart,
} from "../../protocol/areas/client.ts";
import { PROTOCOL_VERSION } from "../../protocol/frames.ts";
import type { Chain } from "../chain/chain.ts";
import { checkGame } from "../chain/game.ts";
import type { Client } from "../client/client.ts";
import { type Handler, handle } from "../client/handler.ts";
import { describeSession } from "../play/session.ts";
import { otherRulesProblem } from "../sage/rules.ts";
import { BridgeError, describeError, ignore } from "../support/errors.ts";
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
    Object.assign(client.settings, settings);
    const stop = client.changed.on(() => latest(stateOf(client)));
    await untilAborted(signal).finally(stop);
  }),

  handle(clientConfigure, ({ settings }, { client }) => void Object.assign(client.settings, settings)),

  handle(clientConnect, async (destination, { client, signal }) =>
    (await client.connection.connect(destination, signal)).chain.info(),
  ),

  handle(clientDisconnect, (_, { client }) => client.connection.disconnect()),

  handle(clientCensus, (_, { client }) => {
    const { chain, transactions } = client.connection.current() ?? {};
    const ofChain = [chain?.heads.changed, chain?.node.changed, transactions?.pending.changed];
    const emitters = [client.changed, client.page.accountsChanged, ...ofChain];
    return {
      requests: client.requests.size,
      listeners: emitters.reduce((count, each) => count + (each?.size ?? 0), 0),
      nodeSubscriptions: chain?.node.subscriptionCount() ?? 0,
      pendingTransactions: transactions?.pending.all().length ?? 0,
      pageCalls: client.page.openCalls(),
    };
  }),
];

function stateOf(client: Client): ClientState {
  const { chain, sessionOf } = client.connection.current() ?? {};
  const player = client.wallet.selected();
  const session = player && sessionOf?.(player.account);
  // Asking is what first loads it, after which the client hears of a change.
  session?.load().catch(ignore);
  const problem = chain && (chain.node.problem ?? layoutProblem(chain));
  return {
    status: client.connection.status(),
    problem: problem ? describeError(problem) : undefined,
    chain: chain?.info(),
    wallet: client.wallet.state(),
    session: session && describeSession(session),
  };
}

function layoutProblem(chain: Chain): unknown {
  try {
    checkGame(chain, chain.runtime);
    return otherRulesProblem(chain);
  } catch (error) {
    return error;
  }
}
