import { openStore } from "../../../../bridge-ts/worker/support/store.ts";
import type { Browser } from "../browser.ts";
import { resource } from "../resources.ts";

const storeOf = (browser: string) => openStore(() => resource<Browser>(browser).indexedDB);

export async function putRecords(browser: string, records: Record<string, unknown>) {
  const store = storeOf(browser);
  for (const [key, record] of Object.entries(records)) await store.update(key, () => record);
}

export const getRecord = (browser: string, key: string) => storeOf(browser).get(key);

export const listRecords = async (browser: string, prefix: string) =>
  Object.fromEntries(await storeOf(browser).list(prefix));

export async function deleteRecords(browser: string, prefix: string) {
  const store = storeOf(browser);
  for (const [key] of await store.list(prefix)) await store.update(key, () => undefined);
}
