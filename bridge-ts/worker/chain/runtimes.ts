// Which runtime governs a block's state.
import { type Hex, toHex, utf8 } from "../../schema/bytes.ts";
import type { ChainModel } from "../../schema/chain.ts";
import { recent } from "../support/recent.ts";
import type { Store } from "../support/store.ts";
import { asCount, asHash, asObject } from "./answers.ts";
import type { Header } from "./header.ts";
import { RpcError } from "./link.ts";
import { loadModel } from "./metadata.ts";
import type { Node } from "./node.ts";

export interface Runtime extends ChainModel {
  specName: string;
  specVersion: number;
  transactionVersion: number;
}

/** With the block's header, a runtime is inherited from the parent where it can be, at no request. */
export type RuntimeAt = (hash: Hex, header?: Header) => Promise<Runtime>;

const CODE_KEY = toHex(utf8(":code"));

export function trackRuntimes(node: Node, store: Store, onLoaded: (runtime: Runtime) => void): RuntimeAt {
  const byBlock = recent<Hex, Runtime>(1024);
  const byCode = recent<string, Runtime>(4);

  const identify = async (hash: Hex, upgraded: boolean): Promise<Runtime> => {
    const [version, codeHash] = await Promise.all([
      node.request("state_getRuntimeVersion", [hash]).then(asObject),
      node.request("state_getStorageHash", [CODE_KEY, hash]).then(
        (answer) => (answer === null ? undefined : asHash(answer)),
        (error) => (error instanceof RpcError ? undefined : Promise.reject(error)),
      ),
    ]);
    const specVersion = asCount(version.specVersion);
    if (upgraded && !codeHash) byCode.clear();
    return byCode.get(`${codeHash} ${specVersion}`, async () => {
      const runtime: Runtime = {
        ...(await loadModel(node, store, hash, codeHash)),
        specName: String(version.specName),
        specVersion,
        transactionVersion: asCount(version.transactionVersion ?? 0),
      };
      onLoaded(runtime);
      return runtime;
    });
  };

  return (hash, header) =>
    byBlock.get(hash, () => {
      const inherited = header && !header.upgraded ? byBlock.peek(header.parentHash) : undefined;
      return inherited ?? identify(hash, header?.upgraded === true);
    });
}
