// The events that a game asks for: of one block, or of each new one.
import type { BlockEvents, EventFilter } from "../../protocol/areas/blocks.ts";
import type { ChainEvent } from "../../protocol/areas/core.ts";
import { fieldsFingerprint } from "../../schema/fingerprint.ts";
import { LayoutError } from "../../schema/scale/encoded.ts";
import { variantsOf } from "../../schema/types.ts";
import type { Chain } from "./chain.ts";
import { type BlockEvent, presentEvent } from "./events.ts";
import { followTip, type Subscriber } from "./following.ts";
import type { Header } from "./header.ts";
import { named } from "./names.ts";
import { palletNamed } from "./roles.ts";
import type { Runtime } from "./runtimes.ts";

/** Throws where the runtime has no such event, which would otherwise look like a quiet chain. */
function matcher(chain: Chain, runtime: Runtime, filter: EventFilter | undefined): (event: BlockEvent) => boolean {
  if (!filter) return () => true;
  const { types } = runtime;
  const pallet = palletNamed(chain, runtime, filter.pallet);
  if (filter.name === undefined) return (event) => event.pallet.index === pallet.index;
  const { name, fields } = named(variantsOf(types, pallet.events), filter.name, `${pallet.name} event`);
  if (filter.fingerprint !== undefined && filter.fingerprint !== fieldsFingerprint(types, fields))
    throw new LayoutError(`${pallet.name}.${name}`);
  return (event) => event.pallet.index === pallet.index && event.name === name;
}

export async function eventsOf(chain: Chain, block: Header, filter?: EventFilter): Promise<ChainEvent[]> {
  const matches = matcher(chain, await chain.executorOf(block), filter);
  return (await chain.events(block))
    .filter(matches)
    .map((event) => presentEvent(chain, event, { account: chain.address }));
}

/** Leaves out no block. While the game is behind, it holds its place in the chain rather than the events. */
export function feedEvents(
  chain: Chain,
  subscriber: Subscriber<BlockEvents>,
  finalized: boolean,
  filter?: EventFilter,
): Promise<never> {
  let last: Header | undefined;
  return followTip(chain, { signal: subscriber.signal, finalized }, async (tip) => {
    const { heads } = chain;
    const tips = heads.tips();
    if (!last) {
      matcher(chain, (await chain.stateAt(tip)).runtime, filter);
      last = tip;
      return subscriber.update({ block: tip, events: [] });
    }
    // After a failover the new node may be behind. What it has was reported, or will be replaced as it grows.
    if (tip.number < last.number) return;
    while ((await heads.at(last.number, tips)).hash !== last.hash) last = await heads.header(last.parentHash);
    while (last.number < tip.number) {
      await subscriber.drained();
      const block: Header = await heads.at(last.number + 1, tips);
      const events = await eventsOf(chain, block, filter);
      if (events.length > 0) subscriber.update({ block, events });
      last = block;
    }
  });
}
