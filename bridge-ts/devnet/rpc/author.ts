import { fromHex, type Hex, toHex } from "../../schema/bytes.ts";
import { ScaleError } from "../../schema/scale/error.ts";
import type { DevNode } from "../chain/node.ts";
import type { Status } from "../chain/pool.ts";
import { poolErrors } from "../chain/pool-errors.ts";
import { welcome } from "../controls/faucet.ts";
import { invalidParams, RpcError } from "../rpc-error.ts";
import { decodeExtrinsic } from "../runtime/extrinsic.ts";
import { type Methods, unsubscribe } from "./method.ts";
import { hexParam } from "./params.ts";

const BROADCAST = "broadcast-";

export const authorMethods: Methods = {
  author_submitExtrinsic: ({ node }, extrinsic) => submit(node, hexParam(extrinsic, "the extrinsic")),
  author_submitAndWatchExtrinsic: ({ node, subscribe }, extrinsic) =>
    subscribe("author_extrinsicUpdate", (feed) => {
      const watched = submit(node, hexParam(extrinsic, "the extrinsic"));
      feed.send(node.pool.statusOf(watched));
      return node.pool.onStatus.add(({ hash, status }) => {
        if (hash !== watched) return;
        feed.send(status);
        if (isLast(status)) feed.end();
      });
    }),
  author_unwatchExtrinsic: unsubscribe,
  author_pendingExtrinsics: ({ node }) => node.pool.ready().map(({ bytes }) => toHex(bytes)),
  transaction_v1_broadcast({ node }, extrinsic) {
    const bytes = hexParam(extrinsic, "the extrinsic");
    try {
      return BROADCAST + submit(node, bytes);
    } catch (error) {
      // A broadcast tells nothing of the transaction's fate. The client finds that in the blocks.
      if (error instanceof RpcError) return BROADCAST;
      throw error;
    }
  },
  transaction_v1_stop(_, operation) {
    if (!String(operation).startsWith(BROADCAST)) throw invalidParams("there is no such broadcast");
  },
};

function submit(node: DevNode, bytes: Hex): Hex {
  try {
    const extrinsic = decodeExtrinsic(node.history.best.runtime, fromHex(bytes));
    welcome(node, extrinsic.signed?.account);
    node.pool.submit(extrinsic);
    return extrinsic.hash;
  } catch (error) {
    throw error instanceof ScaleError ? poolErrors.undecodable(error.message) : error;
  }
}

function isLast(status: Status): boolean {
  if (typeof status === "string") return status === "dropped" || status === "invalid";
  return "finalized" in status || "usurped" in status;
}
