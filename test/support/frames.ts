// Frames, for tests that call the jslib with no C#.
import { clientStart } from "../../bridge-ts/protocol/areas/client.ts";
import { PROTOCOL_VERSION, TO_BRIDGE } from "../../bridge-ts/protocol/frames.ts";
import type { Method } from "../../bridge-ts/protocol/wire.ts";
import { ScaleWriter } from "../../bridge-ts/schema/scale/writer.ts";

export function requestFrame<Params>(id: number, method: Method<Params, unknown, unknown>, params: Params): Uint8Array {
  const writer = new ScaleWriter();
  writer.byte(TO_BRIDGE.request);
  writer.integer(id, 4);
  writer.text(method.name);
  method.params.write(writer, params);
  return writer.finish();
}

const patience = 120_000;

/** Request 1, which every client opens with. */
export const startFrame = (): Uint8Array =>
  requestFrame(1, clientStart, {
    protocol: PROTOCOL_VERSION,
    settings: {
      appName: "Test",
      profile: "default",
      connectTimeout: patience,
      requestTimeout: patience,
      silenceTimeout: patience,
      walletTimeout: patience,
      transactionTimeout: patience,
    },
  });
