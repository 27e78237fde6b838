// The controls. A block's state never changes, so each control that writes makes a block of its own, and gives its hash.
import type { Hex } from "../../schema/bytes.ts";
import type { Value } from "../../schema/value.ts";
import type { Block } from "../chain/block.ts";
import { type DevNode, KEPT_BLOCKS, MAX_BLOCK_TIME, MAX_FINALITY_LAG } from "../chain/node.ts";
import { MAX_TRANSACTIONS } from "../chain/pool.ts";
import { writeState } from "../chain/state.ts";
import { type Minted, mintMany } from "../controls/mint.ts";
import { restoreState } from "../controls/restore.ts";
import { depositNative } from "../pallets/balances.ts";
import { depositToken } from "../pallets/tokens.ts";
import { invalidParams, messageOf, RpcError } from "../rpc-error.ts";
import type { Execution } from "../runtime/execution.ts";
import { upgradeRuntime } from "../runtime/executive.ts";
import { seedRandom } from "../runtime/random.ts";
import type { Methods } from "./method.ts";
import {
  accountParam,
  amountParam,
  flagParam,
  hexParam,
  integerParam,
  listParam,
  optional,
  recordParam,
  textParam,
} from "./params.ts";

const MAX_NEW_BLOCKS = 100_000;
const MAX_MINTED = 1_000_000;
const MAX_SNAPSHOTS = 256;

/** By id, which is the hash of the block that each was taken at. */
const snapshotsByNode = new WeakMap<DevNode, Map<unknown, Block>>();

export const devMethods: Methods = {
  dev_fund({ node }, address, amount, token) {
    const [account, value] = [accountParam(node, address), amountParam(amount, "the amount")];
    const id = optional(token, (given) => integerParam(given, "the token id"));
    return edit(node, (block) =>
      id === undefined ? depositNative(block, account, value) : depositToken(block, id, account, value),
    );
  },
  dev_setStorage({ node }, pairs) {
    const writes = listParam(pairs, "the pairs").map((pair) => {
      const [key, value] = listParam(pair, "a pair");
      return [hexParam(key, "a key"), optional(value, (given) => hexParam(given, "a value"))] as const;
    });
    return edit(node, (block) => {
      for (const [key, value] of writes) block.state = writeState(block.state, key, value);
    });
  },
  dev_newBlock({ node }, given) {
    // Chopsticks spells it `{ count }`.
    const count = typeof given === "object" && given ? recordParam(given, "the count").count : given;
    for (let left = integerParam(count ?? 1, "the count", 1, MAX_NEW_BLOCKS); left > 0; left--) node.seal();
    return node.history.best.hash;
  },
  dev_setBlockTime({ node }, milliseconds) {
    node.setBlockTime(milliseconds === null ? null : integerParam(milliseconds, "the block time", 0, MAX_BLOCK_TIME));
  },
  dev_setFinalityLag: ({ node }, blocks) => node.setFinalityLag(integerParam(blocks, "the lag", 0, MAX_FINALITY_LAG)),
  dev_seed({ node }, seed) {
    const text = typeof seed === "number" ? String(seed) : textParam(seed, "the seed");
    return edit(node, (block) => seedRandom(block, text));
  },
  dev_snapshot({ node }) {
    const snapshots = snapshotsByNode.get(node) ?? new Map<unknown, Block>();
    const { best } = node.history;
    snapshotsByNode.set(node, snapshots.set(best.hash, best));
    if (snapshots.size > MAX_SNAPSHOTS) snapshots.delete(snapshots.keys().next().value);
    return best.hash;
  },
  dev_restore({ node }, id) {
    const snapshot = snapshotsByNode.get(node)?.get(id);
    if (!snapshot) throw invalidParams(`there is no such snapshot; the last ${MAX_SNAPSHOTS} are kept`);
    return restore(node, snapshot);
  },
  dev_reset: ({ node }) => restore(node, node.history.genesis),
  dev_mint({ node }, options) {
    const { count, owner, kind, fields, price } = recordParam(options, "the order");
    const order = {
      count: integerParam(count ?? 1, "count", 1, MAX_MINTED),
      owner: optional(owner, (given) => accountParam(node, given)),
      kind: optional(kind, (given) => textParam(given, "kind")),
      fields: (fields ?? null) as Value,
      price: optional(price, (given) => amountParam(given, "price")),
    };
    let minted: Minted | undefined;
    const blockHash = edit(node, (block) => {
      minted = mintMany(block, order);
    });
    return { ...minted, blockHash };
  },
  dev_reorg({ node }, depth, dropTransactions) {
    const drop = flagParam(dropTransactions, "dropTransactions", false);
    const count = integerParam(depth, "the depth", 1);
    const open = node.history.unfinalized().length;
    if (count > open) throw invalidParams(`only ${open} blocks are not final; raise the lag with dev_setFinalityLag`);
    const hashes = node.reorganise(count).flatMap((block) => [...block.transactions.keys()]);
    if (drop) for (const hash of hashes.reverse()) node.pool.remove(hash, "dropped", false);
    return node.history.best.hash;
  },
  dev_dropTransaction: ({ node }, hash, ban) =>
    node.pool.remove(hexParam(hash, "the hash"), "dropped", flagParam(ban, "ban", false)),
  dev_setPruning({ node }, blocks) {
    node.history.setPruning(blocks === null ? null : integerParam(blocks, "the number of blocks", 1, KEPT_BLOCKS));
  },
  dev_setPoolLimit({ node }, transactions, evict) {
    node.pool.setLimit({
      transactions:
        transactions === null ? MAX_TRANSACTIONS : integerParam(transactions, "the limit", 0, MAX_TRANSACTIONS),
      evicts: flagParam(evict, "evict", false),
    });
  },
  dev_upgrade({ node }, source, newSpecVersion) {
    const { compile } = node.settings;
    if (!compile) throw invalidParams("only a devnet that runs a game file can be upgraded");
    const text = textParam(source, "the source");
    const step = Number(flagParam(newSpecVersion, "newSpecVersion", true));
    const runtime = compile(text, node.history.best.runtime.version.spec_version + step);
    return edit(node, (block) => upgradeRuntime(block, runtime));
  },
};

/** What the runtime refuses, such as too small a first balance, is the caller's mistake. */
function edit(node: DevNode, change: (block: Execution) => void): Hex {
  try {
    return node.edit(change).hash;
  } catch (error) {
    throw error instanceof RpcError ? error : invalidParams(messageOf(error));
  }
}

function restore(node: DevNode, { state, runtime }: Block): Hex {
  for (const { hash } of node.pool.pending().reverse()) node.pool.remove(hash, "dropped", false);
  return edit(node, (block) => restoreState(block, { state, runtime }));
}
