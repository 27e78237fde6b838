import { toHex } from "../../schema/bytes.ts";
import type { Transactions } from "../transactions/transactions.ts";
import { endIfExpired } from "./end-session.ts";
import { openSession, type Session } from "./session.ts";

/** Gives the function that finds a player's one session on this chain, active or not. */
export function playSessions(transactions: Transactions, onChange: () => void): (player: Uint8Array) => Session {
  const sessions = new Map<string, Session>();
  return (player) => {
    const name = transactions.profile.key("session", toHex(player));
    const session = sessions.get(name) ?? openSession(transactions, player, { onChange, onExpired: endIfExpired });
    sessions.set(name, session);
    return session;
  };
}
