// How the chain gets from one block to another, so that what follows it reads only what lies between.
import type { Header } from "./header.ts";
import type { Heads } from "./heads.ts";

export interface Route {
  /** The blocks that a reorganisation undid, newest first. */
  retracted: Header[];
  /** Oldest first. */
  enacted: Header[];
}

/** A node keeps the state, and so the events, of about this many blocks. */
const LONGEST_ROUTE = 256;

/** Gives nothing where the two are too far apart. */
export async function findRoute(heads: Heads, from: Header, to: Header): Promise<Route | undefined> {
  if (Math.abs(to.number - from.number) > LONGEST_ROUTE) return undefined;
  // Final blocks can be asked for by number, all at once, where the walk below takes a round trip for each.
  const tips = heads.tips();
  const gap = heads.known(to.parentHash) ? 0 : Math.min(to.number, tips.finalized.number) - from.number;
  await Promise.all(Array.from({ length: Math.max(gap, 0) }, (_, step) => heads.at(from.number + 1 + step, tips)));

  const route: Route = { retracted: [], enacted: [] };
  for (let [old, next] = [from, to]; old.hash !== next.hash; ) {
    if (route.retracted.length > LONGEST_ROUTE) return undefined;
    if (old.number >= next.number) {
      route.retracted.push(old);
      old = await heads.header(old.parentHash);
    } else {
      route.enacted.unshift(next);
      next = next.parentHash === old.hash ? old : await heads.header(next.parentHash);
    }
  }
  return route;
}

/** What a follower of the chain changed at each block, which it must read again if that block is undone. */
export interface ChangeLog<T> {
  record(block: Header, changed: T[]): void;
  undoneBy(route: Route): T[];
}

export function changeLog<T>(): ChangeLog<T> {
  let entries: { number: number; changed: T[] }[] = [];
  return {
    record({ number }, changed) {
      entries = entries.filter((entry) => entry.number > number - LONGEST_ROUTE);
      if (changed.length > 0) entries.push({ number, changed });
    },
    undoneBy({ retracted }) {
      const first = retracted.at(-1)?.number ?? Infinity;
      return entries.flatMap(({ number, changed }) => (number >= first ? changed : []));
    },
  };
}
