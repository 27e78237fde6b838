// Which chain, if any, the client is connected to, with the layers that stand on it.
import type { ConnectionStatus, Settings } from "../../protocol/areas/client.ts";
import { type Chain, openChain } from "../chain/chain.ts";
import { type Destination, endpointsFor, explainBlocked } from "../chain/endpoints.ts";
import { checkGame } from "../chain/game.ts";
import type { Runtime } from "../chain/runtimes.ts";
import type { Session } from "../play/session.ts";
import { GRANT_GUARD, grantGuard } from "../play/session-grant.ts";
import { playSessions } from "../play/sessions.ts";
import { PRICE_GUARD, priceGuard } from "../sage/purchase.ts";
import { withRulesHash } from "../sage/rules.ts";
import { openWorld, type World } from "../sage/world.ts";
import { BridgeError } from "../support/errors.ts";
import type { PageLink } from "../support/page-link.ts";
import type { Platform } from "../support/platform.ts";
import type { Profile } from "../support/profile.ts";
import { sleep } from "../support/waiting.ts";
import type { GuardKinds } from "../transactions/guard.ts";
import { startTransactions, type Transactions } from "../transactions/transactions.ts";

export interface Connected {
  chain: Chain;
  transactions: Transactions;
  world: World;
  sessionOf(player: Uint8Array): Session;
}

export interface Connection {
  connect(destination: Destination, signal: AbortSignal): Promise<Connected>;
  disconnect(): void;
  /** Waits for a `connect` that is under way. */
  opened(): Promise<Connected>;
  current(): Connected | undefined;
  status(): ConnectionStatus;
}

export interface ConnectionContext {
  platform: Pick<Platform, "locks" | "isBlocked">;
  page: PageLink;
  settings: Settings;
  profile: Profile;
  onRuntime(runtime: Runtime): void;
  onChange(): void;
}

interface Attempt {
  key: string;
  closer: AbortController;
  opening: Promise<Connected>;
  connected?: Connected;
}

/** Long enough for the browser to report a policy violation, which it does after the failure. */
const VIOLATION_REPORT_DELAY = 20;

export function createConnection(context: ConnectionContext): Connection {
  const { platform, page, settings, profile, onRuntime, onChange } = context;
  let attempt: Attempt | undefined;

  const disconnect = (reason = new BridgeError("NotConnected", "The game disconnected from the chain.")): void => {
    const ending = attempt;
    attempt = undefined;
    ending?.closer.abort(reason);
    if (ending) onChange();
  };

  const buildOn = (chain: Chain): Connected => {
    const guardKinds: GuardKinds = {
      [PRICE_GUARD]: (stored) => priceGuard(chain, stored),
      [GRANT_GUARD]: (stored) => grantGuard(chain, stored),
    };
    const transactions = startTransactions(chain, { profile, settings, guardKinds, locks: platform.locks });
    chain.changed.on(onChange);
    return { chain, transactions, world: openWorld(chain), sessionOf: playSessions(transactions, onChange) };
  };

  const open = async (destination: Destination, closed: AbortSignal): Promise<Connected> => {
    const endpoints = await endpointsFor(destination, page, settings.connectTimeout);
    try {
      const expectedGame = withRulesHash(destination.game);
      const chain = await openChain({ endpoints, settings, store: profile.store, expectedGame, closed, onRuntime });
      checkGame(chain, chain.runtime);
      return buildOn(chain);
    } catch (error) {
      await sleep(VIOLATION_REPORT_DELAY, closed);
      throw explainBlocked(endpoints, error, platform.isBlocked);
    }
  };

  return {
    async connect(destination, signal) {
      const key = JSON.stringify(destination, (_, value) => (typeof value === "bigint" ? String(value) : value));
      // Five clicks on Connect make one connection, but one that is down may be replaced.
      if (attempt?.key === key && !attempt.connected?.chain.node.problem) return attempt.opening;
      disconnect();
      const closer = new AbortController();
      const mine: Attempt = { key, closer, opening: open(destination, closer.signal) };
      const cancel = (): void => void (attempt === mine && disconnect(signal.reason));
      attempt = mine;
      onChange();
      signal.addEventListener("abort", cancel);
      try {
        const connected = await mine.opening;
        closer.signal.throwIfAborted();
        mine.connected = connected;
        onChange();
        return connected;
      } catch (error) {
        if (attempt === mine) disconnect();
        throw error;
      } finally {
        signal.removeEventListener("abort", cancel);
      }
    },
    disconnect: () => disconnect(),
    async opened() {
      if (!attempt)
        throw new BridgeError("NotConnected", "There is no connection to a chain. Call Sage.Connect first.");
      return attempt.opening;
    },
    current: () => attempt?.connected,
    status() {
      if (!attempt?.connected) return attempt ? "Connecting" : "Disconnected";
      return attempt.connected.chain.node.problem ? "Reconnecting" : "Connected";
    },
  };
}
