// JSON-RPC to a devnet in this process. It answers in a microtask, so no transaction comes between two calls.
import type { Devnet } from "../../devnet/devnet.ts";
import type { Hex } from "../../schema/bytes.ts";

export type Entry = [key: Hex, value: Hex];
/** `null` removes the key. */
export type Writes = Map<Hex, Hex | null>;

export interface DevnetClient {
  call<T>(method: string, ...params: unknown[]): Promise<T>;
  entriesUnder(prefix: Hex): AsyncGenerator<Entry>;
  write(writes: Writes): Promise<void>;
}

const KEYS_IN_A_PAGE = 1000;
/** In hex digits, and well below the size of a request. */
const WRITTEN_AT_ONCE = 4 << 20;

export function devnetClient(devnet: Devnet): DevnetClient {
  const call = async <T>(method: string, ...params: unknown[]): Promise<T> => {
    const answer = await new Promise<string>((resolve) => {
      const connection = devnet.connect((text) => {
        connection.close();
        resolve(text);
      });
      connection.receive(JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }));
    });
    const { result, error } = JSON.parse(answer);
    if (error) throw new Error(error.message);
    return result;
  };
  return {
    call,
    async *entriesUnder(prefix) {
      const pageAfter = (key?: Hex): Promise<Hex[]> => call("state_getKeysPaged", prefix, KEYS_IN_A_PAGE, key);
      for (let keys = await pageAfter(); keys.length > 0; keys = await pageAfter(keys.at(-1))) {
        for (const key of keys) yield [key, await call("state_getStorage", key)];
      }
    },
    async write(writes) {
      let batch: [Hex, Hex | null][] = [];
      let size = 0;
      for (const [key, value] of writes) {
        batch.push([key, value]);
        size += key.length + (value?.length ?? 0);
        if (size < WRITTEN_AT_ONCE) continue;
        await call("dev_setStorage", batch);
        [batch, size] = [[], 0];
      }
      if (batch.length > 0) await call("dev_setStorage", batch);
    },
  };
}
