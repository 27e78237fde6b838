// The transaction pool, with a Substrate node's statuses and refusals.
import { fromHex, type Hex } from "../../schema/bytes.ts";
import { ScaleError } from "../../schema/scale/error.ts";
import { accountInfo, lesser } from "../pallets/balances.ts";
import type { Account, Execution } from "../runtime/execution.ts";
import { initializeBlock } from "../runtime/executive.ts";
import { decodeExtrinsic, type Extrinsic } from "../runtime/extrinsic.ts";
import { type Valid, validate } from "../runtime/validity.ts";
import type { History } from "./history.ts";
import { createListeners, type Listeners } from "./listeners.ts";
import { poolErrors } from "./pool-errors.ts";

export type Status =
  | ("future" | "ready" | "dropped" | "invalid")
  | Partial<Record<"inBlock" | "retracted" | "finalized" | "usurped", Hex>>;

export interface PoolLimit {
  transactions: number;
  /** Whether a full pool makes room as Substrate's does. Otherwise it refuses the newcomer. */
  evicts: boolean;
}

export interface Pool {
  /** Throws the `RpcError` of a refusal. */
  submit(extrinsic: Extrinsic): void;
  statusOf(hash: Hex): Status | undefined;
  /** In the order for a block: the highest tip first, then the oldest, and each account's by nonce. */
  ready(): Extrinsic[];
  pending(): Extrinsic[];
  nextNonce(account: Account): number;
  /** Whether it was in the pool. A banned transaction is refused for some blocks. */
  remove(hash: Hex, status: Status, ban: boolean): boolean;
  /** Applies from the next submission. */
  setLimit(limit: PoolLimit): void;
  onStatus: Listeners<{ hash: Hex; status: Status }>;
}

interface Entry extends Valid {
  extrinsic: Extrinsic;
  status?: "future" | "ready";
}

export const MAX_TRANSACTIONS = 8192;
const MAX_BYTES = 20 << 20;
const BAN_BLOCKS = 300;

export const priorityOf = ({ tip }: Valid): bigint => lesser(tip + 1n, 1n << 63n);

export function createPool(history: History): Pool {
  const entries = new Map<Hex, Entry>();
  const bannedUntil = new Map<Hex, number>();
  const onStatus: Pool["onStatus"] = createListeners();
  let limit: PoolLimit = { transactions: MAX_TRANSACTIONS, evicts: false };
  let next: Execution | undefined;
  const nextBlock = (): Execution => {
    next ??= initializeBlock(history.best);
    return next;
  };

  const queueOf = (account: Account): Map<number, Entry> =>
    new Map([...entries.values()].filter((entry) => entry.account === account).map((entry) => [entry.nonce, entry]));

  const nextNonce = (account: Account, queue = queueOf(account)): number => {
    let { nonce } = accountInfo(nextBlock(), account);
    while (queue.has(nonce)) nonce++;
    return nonce;
  };

  const updateStatuses = (account: Account): void => {
    const queue = queueOf(account);
    const gap = nextNonce(account, queue);
    for (const entry of queue.values()) {
      const status = entry.nonce < gap ? "ready" : "future";
      if (entry.status !== status) onStatus.emit({ hash: entry.extrinsic.hash, status });
      entry.status = status;
    }
  };

  const evict = (hash: Hex, status: Status, ban: boolean): void => {
    entries.delete(hash);
    if (ban) bannedUntil.set(hash, history.best.number + BAN_BLOCKS);
    onStatus.emit({ hash, status });
  };

  /** Drops and bans the oldest transaction of the lowest priority, with its account's later ones, until the rest fit. */
  const enforceLimit = (): void => {
    while (entries.size > limit.transactions) {
      const worst = [...entries.values()].reduce((found, each) =>
        priorityOf(each) < priorityOf(found) ? each : found,
      );
      for (const { nonce, extrinsic } of queueOf(worst.account).values()) {
        if (nonce >= worst.nonce) evict(extrinsic.hash, "dropped", true);
      }
    }
  };

  /** Checks bytes again, under the best block's runtime. */
  const revalidate = (hash: Hex, known: Extrinsic | Uint8Array, status?: Entry["status"]): void => {
    const { runtime } = history.best;
    try {
      const bytes = known instanceof Uint8Array ? known : known.bytes;
      const extrinsic = "runtime" in known && known.runtime === runtime ? known : decodeExtrinsic(runtime, bytes);
      const valid = validate(nextBlock(), extrinsic);
      if (typeof valid === "string") evict(hash, "invalid", true);
      else entries.set(hash, { ...valid, extrinsic, status });
    } catch (error) {
      if (!(error instanceof ScaleError)) throw error;
      evict(hash, "invalid", true);
    }
  };

  history.onBest.add(({ best, enacted, retracted }) => {
    next = undefined;
    for (const [hash, until] of bannedUntil) if (until <= best.number) bannedUntil.delete(hash);
    for (const block of enacted) {
      for (const hash of block.transactions.keys()) evict(hash, { inBlock: block.hash }, false);
    }
    for (const [hash, { extrinsic, status }] of entries) revalidate(hash, extrinsic, status);
    for (const block of retracted) {
      for (const [hash, bytes] of block.transactions) {
        onStatus.emit({ hash, status: { retracted: block.hash } });
        revalidate(hash, fromHex(bytes));
      }
    }
    for (const account of new Set([...entries.values()].map((entry) => entry.account))) updateStatuses(account);
  });

  history.onFinalized.add((blocks) => {
    for (const block of blocks) {
      for (const hash of block.transactions.keys()) onStatus.emit({ hash, status: { finalized: block.hash } });
    }
  });

  return {
    onStatus,
    nextNonce: (account) => nextNonce(account),
    statusOf: (hash) => entries.get(hash)?.status,
    pending: () => [...entries.values()].map(({ extrinsic }) => extrinsic),
    ready: () => inBlockOrder([...entries.values()].filter(({ status }) => status === "ready")),
    submit(extrinsic) {
      const { hash } = extrinsic;
      if (bannedUntil.has(hash)) throw poolErrors.banned();
      if (entries.has(hash)) throw poolErrors.alreadyImported(hash);
      const valid = validate(nextBlock(), extrinsic);
      if (typeof valid === "string") throw poolErrors.invalid(valid);
      const rival = queueOf(valid.account).get(valid.nonce);
      if (rival && priorityOf(rival) >= priorityOf(valid)) {
        throw poolErrors.priorityTooLow(priorityOf(rival), priorityOf(valid));
      }
      const size = [...entries.values()].reduce((sum, entry) => sum + entry.extrinsic.bytes.length, 0);
      const isRefused = !limit.evicts && !rival && entries.size >= limit.transactions;
      if (isRefused || size + extrinsic.bytes.length > MAX_BYTES) throw poolErrors.full();
      if (rival) evict(rival.extrinsic.hash, { usurped: hash }, false);
      entries.set(hash, { ...valid, extrinsic });
      if (limit.evicts) enforceLimit();
      if (!entries.has(hash)) throw poolErrors.full();
      updateStatuses(valid.account);
    },
    setLimit(given) {
      limit = given;
    },
    remove(hash, status, ban) {
      const entry = entries.get(hash);
      if (!entry) return false;
      evict(hash, status, ban);
      updateStatuses(entry.account);
      return true;
    },
  };
}

function inBlockOrder(byArrival: Entry[]): Extrinsic[] {
  // A transaction can go no earlier than the one before it from the same account, so it takes the worse of the two ranks.
  const ranks = new Map<Account, { tip: bigint; arrival: number }>();
  const ranked = byArrival
    .map((entry, arrival) => ({ entry, arrival }))
    .sort((left, right) => left.entry.nonce - right.entry.nonce)
    .map(({ entry, arrival }) => {
      const before = ranks.get(entry.account) ?? { tip: entry.tip, arrival };
      const rank = { tip: lesser(before.tip, entry.tip), arrival: Math.max(before.arrival, arrival) };
      ranks.set(entry.account, rank);
      return { ...rank, extrinsic: entry.extrinsic };
    });
  ranked.sort((left, right) => Number(right.tip - left.tip) || left.arrival - right.arrival);
  return ranked.map(({ extrinsic }) => extrinsic);
}
