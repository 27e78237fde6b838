// What an independent client, unmodified @polkadot/api, sees.
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { ApiPromise, WsProvider } from "@polkadot/api";
import { keep, resource } from "../resources.ts";

export function witness(url: string): Promise<ApiPromise> {
  const id = `witness of ${url}`;
  try {
    return resource<{ api: Promise<ApiPromise> }>(id).api;
  } catch {
    const api = ApiPromise.create({ provider: new WsProvider(url), noInitWarn: true });
    keep({ api, close: async () => (await api).disconnect() }, id);
    return api;
  }
}

export async function freeBalance(url: string, address: string) {
  return (await (await witness(url)).query.system.account(address)).data.free.toString();
}

/** A loopback port that was ours a moment ago, and is closed now. */
export async function deadEndpoint() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return `ws://127.0.0.1:${port}`;
}

/** The hex of each asset that an account holds. */
export async function assetsOf(url: string, address: string) {
  const entries = await (await witness(url)).query.sage.assets.entries();
  return entries.flatMap(([, entry]) => (entry.unwrap()[0].eq(address) ? entry.unwrap()[1].toHex() : []));
}
