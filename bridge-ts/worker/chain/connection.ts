// Which session, if any, the client has.
import type { ConnectionStatus } from "../../protocol/areas/client.ts";
import type { Client } from "../client.ts";
import { checkGame } from "../sage/game.ts";
import { BridgeError, ignore } from "../support/errors.ts";
import { sleep } from "../support/waiting.ts";
import { resumeFlights } from "../tx/flight.ts";
import { type Destination, endpointsFor, explainBlocked } from "./endpoints.ts";
import { openSession, type Session } from "./session.ts";

export interface Connection {
  connect(destination: Destination, signal: AbortSignal): Promise<Session>;
  disconnect(): void;
  /** Waits for a `connect` that is under way. */
  session(): Promise<Session>;
  current(): Session | undefined;
  status(): ConnectionStatus;
}

interface Attempt {
  key: string;
  closer: AbortController;
  opening: Promise<Session>;
  session?: Session;
}

/** Long enough for the browser to report a policy violation, which it does after the failure. */
const VIOLATION_REPORT_DELAY = 20;

export function createConnection(client: Client): Connection {
  let attempt: Attempt | undefined;

  const disconnect = (reason = new BridgeError("NotConnected", "The game disconnected from the chain.")): void => {
    const ending = attempt;
    attempt = undefined;
    ending?.closer.abort(reason);
    if (ending) client.changed.emit();
  };

  const open = async (destination: Destination, closed: AbortSignal): Promise<Session> => {
    const endpoints = await endpointsFor(client, destination);
    try {
      const session = await openSession(client, endpoints, destination.game, closed);
      checkGame(session, session.runtime);
      return session;
    } catch (error) {
      await sleep(VIOLATION_REPORT_DELAY, closed);
      throw explainBlocked(client, endpoints, error);
    }
  };

  return {
    async connect(destination, signal) {
      const key = JSON.stringify(destination, (_, value) => (typeof value === "bigint" ? String(value) : value));
      // Five clicks on Connect make one connection, but one that is down may be replaced.
      if (attempt?.key === key && !attempt.session?.node.problem) return attempt.opening;
      disconnect();
      const closer = new AbortController();
      const mine: Attempt = { key, closer, opening: open(destination, closer.signal) };
      const cancel = (): void => void (attempt === mine && disconnect(signal.reason));
      attempt = mine;
      client.changed.emit();
      signal.addEventListener("abort", cancel);
      try {
        const session = await mine.opening;
        closer.signal.throwIfAborted();
        mine.session = session;
        client.changed.emit();
        resumeFlights(session).catch(ignore);
        return session;
      } catch (error) {
        if (attempt === mine) disconnect();
        throw error;
      } finally {
        signal.removeEventListener("abort", cancel);
      }
    },
    disconnect: () => disconnect(),
    async session() {
      if (!attempt)
        throw new BridgeError("NotConnected", "There is no connection to a chain. Call Sage.Connect first.");
      return attempt.opening;
    },
    current: () => attempt?.session,
    status() {
      if (!attempt?.session) return attempt ? "Connecting" : "Disconnected";
      return attempt.session.node.problem ? "Reconnecting" : "Connected";
    },
  };
}
