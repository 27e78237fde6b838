// One attempt at an endpoint: a link that has answered a handshake, and that ends itself when it falls silent.
import type { Settings } from "../../protocol/areas/client.ts";
import type { Hex } from "../../schema/bytes.ts";
import { BridgeError, ignore } from "../support/errors.ts";
import { eitherSignal, within } from "../support/waiting.ts";
import { asHash } from "./answers.ts";
import { type Endpoint, type Link, RpcError } from "./link.ts";

export interface Handshake {
  genesis: Hex;
  best: Hex;
  name: unknown;
  properties: unknown;
}

export interface Socket extends Link {
  handshake: Handshake;
  /** Fires when the link has ended, for whatever reason. Requests under way then reject with its reason. */
  lost: AbortSignal;
}

export async function openSocket(
  endpoint: Endpoint,
  { silenceTimeout }: Pick<Settings, "silenceTimeout">,
  timeout: number,
  signal: AbortSignal,
): Promise<Socket> {
  const ended = new AbortController();
  const lost = ended.signal;
  const end = (why: string): void => ended.abort(new BridgeError("ConnectionFailed", `${endpoint.label} ${why}.`));
  let wasOpen = false;
  const { link, opened } = endpoint.open(() => end(wasOpen ? "closed the connection" : "refused the connection"));

  let heard = true;
  let asked = false;
  const pulse = setInterval(() => {
    if (!heard && asked) return end("has fallen silent");
    asked = !heard;
    heard = false;
    if (asked) request("chain_getBlockHash", [0]).catch(ignore);
  }, silenceTimeout / 2);
  lost.addEventListener("abort", () => {
    clearInterval(pulse);
    link.close();
  });

  const watched = async <T>(answer: Promise<T>): Promise<T> => {
    try {
      const value = await within(answer, { signal: lost });
      heard = true;
      return value;
    } catch (error) {
      if (error instanceof RpcError) heard = true;
      throw lost.aborted ? lost.reason : error;
    }
  };
  const request: Link["request"] = (method, params) => watched(link.request(method, params));

  const shakeHands = async (): Promise<Handshake> => {
    await opened;
    wasOpen = true;
    const [genesis, best, name, properties] = await Promise.all([
      request("chain_getBlockHash", [0]).then(asHash),
      request("chain_getBlockHash", []).then(asHash),
      request("system_chain", []).catch(ignore),
      request("system_properties", []).catch(ignore),
    ]);
    return { genesis, best, name, properties };
  };

  const either = eitherSignal(signal, lost);
  try {
    const onTimeout = (): BridgeError =>
      new BridgeError("ConnectionFailed", `${endpoint.label} did not answer within ${timeout / 1000} s.`);
    return {
      handshake: await within(shakeHands(), { signal: either.signal, timeout, onTimeout }),
      lost,
      request,
      subscribe: (topic, params, onValue) =>
        watched(
          link.subscribe(topic, params, (value) => {
            heard = true;
            if (!lost.aborted) onValue(value);
          }),
        ),
      close: () => end("was left"),
    };
  } catch (error) {
    end("was left");
    throw error;
  } finally {
    either.release();
  }
}
