// One connection to one chain, until it is closed, across any number of sockets and runtimes.
import type { ChainInfo } from "../../protocol/areas/client.ts";
import { formatAddress, GENERIC_SS58_PREFIX } from "../../schema/address.ts";
import { type Hex, toHex } from "../../schema/bytes.ts";
import { type Emitter, emitter } from "../support/emitter.ts";
import { ignore } from "../support/errors.ts";
import { recent } from "../support/recent.ts";
import type { Store } from "../support/store.ts";
import { asArray, asHex, asObject, badAnswer } from "./answers.ts";
import { type BlockEvent, readEvents } from "./events.ts";
import type { GameChoice, GeneratedCode } from "./game.ts";
import { watchHeads } from "./head-watchdog.ts";
import type { Header } from "./header.ts";
import { followHeads, type Heads } from "./heads.ts";
import type { Endpoint } from "./link.ts";
import { constantOf, systemPallet } from "./names.ts";
import { connectNode, type Node, type NodeSettings } from "./node.ts";
import { MissingBlockError } from "./refused-reads.ts";
import { rolesOf } from "./roles.ts";
import { type Runtime, trackRuntimes } from "./runtimes.ts";
import { readStorage, slot } from "./storage.ts";

/** The state after one block, and the runtime that reads it. */
export interface BlockState {
  header: Header;
  runtime: Runtime;
}

export interface ChainOptions {
  endpoints: Endpoint[];
  /** Read each time that they are needed, so they may be changed. */
  settings: NodeSettings & GameChoice["settings"];
  /** Keeps metadata between visits. */
  store: Store;
  expectedGame?: GeneratedCode;
  /** Ends the connection. */
  closed: AbortSignal;
  /** Called for each runtime that is loaded, before anything is read with it. */
  onRuntime?(runtime: Runtime): void;
}

export interface Chain extends Pick<ChainOptions, "settings" | "expectedGame" | "closed"> {
  node: Node;
  heads: Heads;
  genesis: Hex;
  /** The newest runtime that has been loaded. `stateAt` gives the one to read or sign with. */
  runtime: Runtime;
  /** A socket was lost or found, or the runtime was upgraded. */
  changed: Emitter;
  address(account: Uint8Array): string;
  /** The best block's, unless one is given. It waits out an outage. */
  stateAt(block?: Header): Promise<BlockState>;
  /** The runtime that executed a block, which is its parent's. */
  executorOf(block: Header): Promise<Runtime>;
  extrinsics(block: Header): Promise<Hex[]>;
  events(block: Header): Promise<BlockEvent[]>;
  info(): ChainInfo;
}

const EMPTY_ROOT = "0x03170a2e7597b7b7e3d84c05391d139a62b157e78786d8c082f29dcf4c111314";
const REMEMBERED_BLOCKS = 32;
const REMEMBERED_ADDRESSES = 4096;

export async function openChain(options: ChainOptions): Promise<Chain> {
  const { settings, expectedGame, closed } = options;
  const node = await connectNode(options.endpoints, settings, closed);
  const { genesis, best, name, properties } = node.handshake;
  const runtimeAt = trackRuntimes(node, options.store, options.onRuntime ?? ignore);
  const [heads, runtime] = await Promise.all([followHeads(node, settings, closed), runtimeAt(best)]);
  const bodies = recent<Hex, Hex[]>(REMEMBERED_BLOCKS);
  const events = recent<Hex, BlockEvent[]>(REMEMBERED_BLOCKS);
  const addresses = new Map<Hex, string>();

  const property = (key: string): unknown => [(properties as Record<string, unknown> | undefined)?.[key]].flat()[0];
  const smallNumber = (value: unknown, limit: number): number | undefined =>
    typeof value === "number" && Number.isInteger(value) && value >= 0 && value < limit ? value : undefined;
  const ss58Prefix =
    smallNumber(constantOf(runtime, "frame_system", "SS58Prefix"), 1 << 14) ??
    smallNumber(property("ss58Format"), 1 << 14) ??
    GENERIC_SS58_PREFIX;

  const chain: Chain = {
    settings,
    expectedGame,
    closed,
    node,
    heads,
    genesis,
    runtime,
    changed: emitter(),
    address(account) {
      const key = toHex(account);
      if (addresses.size > REMEMBERED_ADDRESSES) addresses.clear();
      const address = addresses.get(key) ?? formatAddress(account, ss58Prefix);
      addresses.set(key, address);
      return address;
    },
    async stateAt(block) {
      const header = block ?? (await heads.fresh()).best;
      return { header, runtime: await runtimeAt(header.hash, header) };
    },
    executorOf: (block) => (block.upgraded ? runtimeAt(block.parentHash) : runtimeAt(block.hash, block)),
    extrinsics: ({ hash, number }) =>
      bodies.get(hash, async () => {
        const answer = await node.request("chain_getBlock", [hash]);
        if (answer === null) throw new MissingBlockError(hash);
        const { header, extrinsics } = asObject(asObject(answer).block);
        const body = asArray(extrinsics).map(asHex);
        // A body that a node has lost must not pass for proof that a transaction is not in it.
        if (body.length === 0 && number > 0 && asObject(header).extrinsicsRoot !== EMPTY_ROOT)
          throw badAnswer("a block's body");
        return body;
      }),
    events: (block) =>
      events.get(block.hash, async () => {
        const executor = await chain.executorOf(block);
        const place = slot(executor, systemPallet(executor), "Events");
        return readEvents(place, (await readStorage(node, [place], block.hash)).get(place.key));
      }),
    info: () => ({
      name: typeof name === "string" ? name.slice(0, 200) : chain.runtime.specName,
      genesisHash: genesis,
      specName: chain.runtime.specName,
      specVersion: chain.runtime.specVersion,
      tokenSymbol: String(property("tokenSymbol") ?? "UNIT").slice(0, 32),
      tokenDecimals: smallNumber(property("tokenDecimals"), 78) ?? 12,
      ss58Prefix,
      pallets: chain.runtime.pallets.map((pallet) => pallet.name),
      roles: rolesOf(chain, chain.runtime),
    }),
  };

  // Asking at every head keeps the chain of inherited runtimes whole, and notices an upgrade.
  heads.changed.on(() => {
    chain.stateAt(heads.tips().best).then((state) => {
      if (state.header !== heads.tips().best || state.runtime === chain.runtime) return;
      chain.runtime = state.runtime;
      chain.changed.emit();
    }, ignore);
  });
  node.changed.on(chain.changed.emit);
  watchHeads(node, heads.notified, () => settings.silenceTimeout / 2, closed).catch(ignore);
  return chain;
}
