// The events that a game asks for: of one block, or of each new one.
import type { BlockEvents, EventFilter } from "../../protocol/areas/blocks.ts";
import type { ChainEvent } from "../../protocol/areas/core.ts";
import { fieldsFingerprint } from "../../schema/fingerprint.ts";
import { LayoutError } from "../../schema/scale/encoded.ts";
import { variantsOf } from "../../schema/types.ts";
import type { Call } from "../handler.ts";
import { type BlockEvent, presentEvent } from "./events.ts";
import { followTip } from "./following.ts";
import type { Header } from "./heads.ts";
import { named } from "./names.ts";
import { palletNamed } from "./roles.ts";
import type { Runtime } from "./runtimes.ts";
import type { Session } from "./session.ts";

/** Throws where the runtime has no such event, which would otherwise look like a quiet chain. */
function matcher(session: Session, runtime: Runtime, filter: EventFilter | undefined): (event: BlockEvent) => boolean {
  if (!filter) return () => true;
  const { types } = runtime;
  const pallet = palletNamed(session, runtime, filter.pallet);
  if (filter.name === undefined) return (event) => event.pallet.index === pallet.index;
  const { name, fields } = named(variantsOf(types, pallet.events), filter.name, `${pallet.name} event`);
  if (filter.fingerprint !== undefined && filter.fingerprint !== fieldsFingerprint(types, fields))
    throw new LayoutError(`${pallet.name}.${name}`);
  return (event) => event.pallet.index === pallet.index && event.name === name;
}

export async function eventsOf(session: Session, block: Header, filter?: EventFilter): Promise<ChainEvent[]> {
  const matches = matcher(session, await session.executorOf(block), filter);
  return (await session.events(block))
    .filter(matches)
    .map((event) => presentEvent(event, { account: session.address }));
}

/** Leaves out no block. While the game is behind, it holds its place in the chain rather than the events. */
export function feedEvents(call: Call<BlockEvents>, finalized: boolean, filter?: EventFilter): Promise<never> {
  let last: Header | undefined;
  return followTip(call, finalized, async (session, tip) => {
    const { heads } = session;
    const tips = heads.tips();
    if (!last) {
      matcher(session, (await session.stateAt(tip)).runtime, filter);
      last = tip;
      return call.update({ block: tip, events: [] });
    }
    // After a failover the new node may be behind. What it has was reported, or will be replaced as it grows.
    if (tip.number < last.number) return;
    while ((await heads.at(last.number, tips)).hash !== last.hash) last = await heads.header(last.parentHash);
    while (last.number < tip.number) {
      await call.drained();
      const block: Header = await heads.at(last.number + 1, tips);
      const events = await eventsOf(session, block, filter);
      if (events.length > 0) call.update({ block, events });
      last = block;
    }
  });
}
