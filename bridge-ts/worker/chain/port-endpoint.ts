// A node that runs in this browser, behind a message port.
import type { Endpoint } from "./link.ts";
import { rpcLink } from "./rpc-link.ts";

export function portEndpoint(label: string, attach: (port: MessagePort) => Promise<void>): Endpoint {
  return {
    label,
    open() {
      const { port1: port, port2: far } = new MessageChannel();
      const close = (): void => {
        port.postMessage(null);
        port.close();
      };
      const { link, receive } = rpcLink((text) => port.postMessage(text), close);
      port.onmessage = ({ data }: MessageEvent<string>) => receive(data);
      return { link, opened: attach(far) };
    },
  };
}
