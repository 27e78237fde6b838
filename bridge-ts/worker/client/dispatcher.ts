// Turns frames into calls of handlers. Every request ends with exactly one `done` or `failed` frame.
import { failure, progress } from "../../protocol/areas/core.ts";
import { FROM_BRIDGE, fatalFrame, MAX_FRAME_BYTES, TO_BRIDGE } from "../../protocol/frames.ts";
import { ScaleReader } from "../../schema/scale/reader.ts";
import type { ScaleWriter } from "../../schema/scale/writer.ts";
import { markOtherRules } from "../sage/rules.ts";
import { asBridgeError, BridgeError, describeError, messageOf } from "../support/errors.ts";
import { within } from "../support/waiting.ts";
import type { Client } from "./client.ts";
import type { Call, Handler } from "./handler.ts";

export function dispatcher(
  client: Client,
  handlers: readonly Handler[],
  post: (frame: Uint8Array) => void,
): (frame: Uint8Array) => void {
  const byName = new Map(handlers.map((handler) => [handler.method.name, handler]));
  const { outbox, requests } = client;

  const parse = (reader: ScaleReader): [Handler, unknown] => {
    try {
      if (reader.remaining > MAX_FRAME_BYTES) throw new Error(`it has ${reader.remaining} bytes, which is too many`);
      const name = reader.text();
      const handler = byName.get(name);
      if (!handler) throw new Error(`there is no method ${name.slice(0, 64)}`);
      const params = handler.method.params.read(reader);
      reader.end();
      return [handler, params];
    } catch (error) {
      const cure = "If you host the bridge yourself, use the files of this package version.";
      throw new BridgeError("ProtocolError", `The bridge cannot read a request: ${messageOf(error)}. ${cure}`);
    }
  };

  const serve = async (id: number, reader: ScaleReader): Promise<void> => {
    const controller = new AbortController();
    const delivered: (() => void)[] = [];
    const send = (kind: number, write: (writer: ScaleWriter) => void): void => {
      if (requests.get(id) === controller) outbox.send(kind, id, write);
    };
    requests.set(id, controller);
    try {
      const [{ method, run }, params] = parse(reader);
      const update = (value: unknown): void =>
        send(FROM_BRIDGE.update, (writer) => method.update?.write(writer, value));
      const call: Call<unknown> = {
        client,
        signal: controller.signal,
        progress: (value) => send(FROM_BRIDGE.progress, (writer) => progress.write(writer, value)),
        update,
        latest: (value) => outbox.sendLatest(id, () => update(value)),
        whenReady: (send) => outbox.sendLatest(id, send),
        drained: () => outbox.drained(controller.signal),
        onDelivered: (action) => void delivered.push(action),
      };
      const running = Promise.resolve(run(params, call));
      // Only a handler that may have sent a transaction knows whether a cancel came in time.
      const result = await (method.transacts ? running : within(running, { signal: controller.signal }));
      outbox.flush();
      send(FROM_BRIDGE.done, (writer) => method.result.write(writer, result));
    } catch (thrown) {
      const error = markOtherRules(thrown, client.connection.current()?.chain);
      const { receipt } = asBridgeError(error).details;
      outbox.flush();
      send(FROM_BRIDGE.failed, (writer) => failure.write(writer, { error: describeError(error), receipt }));
    } finally {
      requests.delete(id);
      for (const action of delivered) outbox.afterHandled(action);
    }
  };

  return (frame) => {
    const reader = new ScaleReader(frame);
    const [kind, id] = frame.length < 5 ? [0, 0] : [reader.byte(), reader.small(4)];
    if (kind === TO_BRIDGE.request && !requests.has(id)) void serve(id, reader);
    else if (kind === TO_BRIDGE.cancel)
      requests.get(id)?.abort(new BridgeError("Cancelled", "The operation was cancelled."));
    else if (kind === TO_BRIDGE.handled) outbox.markHandled(id);
    else post(fatalFrame("ProtocolError", `The bridge received a malformed frame of ${frame.length} bytes.`));
  };
}
