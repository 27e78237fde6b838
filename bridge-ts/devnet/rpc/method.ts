import type { DevNode } from "../chain/node.ts";

/** What a method knows of its caller. */
export interface Session {
  node: DevNode;
  /**
   * Gives a new subscription's id. `start` gives the function that stops it. Notifications are held back until the
   * caller has the id.
   */
  subscribe(notification: string, start: (feed: Feed) => () => void): string;
  /** Whether there was such a subscription. */
  unsubscribe(id: unknown): boolean;
}

export interface Feed {
  id: string;
  send(result: unknown): void;
  end(): void;
}

export type Methods = Record<string, (session: Session, ...params: unknown[]) => unknown>;

export const unsubscribe: Methods[string] = (session, id) => session.unsubscribe(id);
