// Frames on their way to C#, which says how many it has handled. A paused game handles none, so streams wait or
// keep only their latest value, while results are always sent.
import { ScaleWriter } from "../../schema/scale/writer.ts";
import { emitter, until } from "../support/emitter.ts";

const CONGESTED_BYTES = 1024 * 1024;
const CONGESTED_FRAMES = 256;

export interface Outbox {
  send(kind: number, request: number, write: (writer: ScaleWriter) => void): void;
  /** Sends now or, while C# is behind, in place of an earlier one with the same key once it has caught up. */
  sendLatest(key: number, send: () => void): void;
  /** Sends what `sendLatest` holds, so that a result never overtakes the state that goes with it. */
  flush(): void;
  drained(signal: AbortSignal): Promise<unknown>;
  /** Runs once C# has handled everything sent so far. */
  afterHandled(action: () => void): void;
  markHandled(count: number): void;
}

export function outbox(post: (frame: Uint8Array<ArrayBuffer>) => void): Outbox {
  const unhandled: { size: number; actions?: (() => void)[] }[] = [];
  const held = new Map<number, () => void>();
  const eased = emitter();
  let unhandledBytes = 0;
  let handled = 0;

  const congested = (): boolean => unhandledBytes > CONGESTED_BYTES || unhandled.length > CONGESTED_FRAMES;
  const flush = (): void => {
    const sends = [...held.values()];
    held.clear();
    for (const send of sends) send();
  };

  return {
    send(kind, request, write) {
      const writer = new ScaleWriter().byte(kind).integer(request, 4);
      write(writer);
      const frame = writer.finish();
      unhandled.push({ size: frame.length });
      unhandledBytes += frame.length;
      post(frame);
    },
    sendLatest(key, send) {
      held.set(key, send);
      if (!congested()) flush();
    },
    flush,
    drained: (signal) => until(eased, () => !congested(), { signal }),
    afterHandled(action) {
      const last = unhandled.at(-1);
      if (last) last.actions = [...(last.actions ?? []), action];
      else action();
    },
    markHandled(count) {
      for (const { size, actions = [] } of unhandled.splice(0, (count - handled) >>> 0)) {
        unhandledBytes -= size;
        for (const action of actions) action();
      }
      handled = count;
      if (congested()) return;
      flush();
      eased.emit();
    },
  };
}
