// What lasts across reloads: one IndexedDB object store, shared by the origin's tabs. Each record carries its own
// format version. Where the browser refuses storage, records last only as long as the bridge.
import { within } from "./waiting.ts";

export interface Store {
  /** False where records will not survive a reload. */
  isDurable(): Promise<boolean>;
  get(key: string): Promise<unknown>;
  list(prefix: string): Promise<[key: string, record: unknown][]>;
  /** Reads and writes in one step that no other tab can interrupt. `undefined` deletes. Gives what is stored now. */
  update<T>(key: string, change: (record: unknown) => T): Promise<T>;
}

const DATABASE = "sage-unity";
const RECORDS = "records";
const STORAGE_TIMEOUT = 10_000;

export function openStore(factory: () => IDBFactory | undefined): Store {
  let opened: Promise<Store> | undefined;
  const backing = (): Promise<Store> => {
    opened ??= within(openDatabase(factory), { timeout: STORAGE_TIMEOUT }).then(databaseStore, memoryStore);
    return opened;
  };
  return {
    isDurable: async () => (await backing()).isDurable(),
    get: async (key) => (await backing()).get(key),
    list: async (prefix) => (await backing()).list(prefix),
    update: async (key, change) => (await backing()).update(key, change),
  };
}

function openDatabase(factory: () => IDBFactory | undefined): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = (factory() as IDBFactory).open(DATABASE, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(RECORDS);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function databaseStore(database: IDBDatabase): Store {
  const transact = <T>(mode: IDBTransactionMode, work: (records: IDBObjectStore) => () => T): Promise<T> => {
    const done = new Promise<T>((resolve, reject) => {
      const transaction = database.transaction(RECORDS, mode);
      const result = work(transaction.objectStore(RECORDS));
      transaction.oncomplete = () => {
        try {
          resolve(result());
        } catch (error) {
          reject(error);
        }
      };
      transaction.onabort = () => reject(transaction.error);
    });
    return within(done, { timeout: STORAGE_TIMEOUT });
  };
  return {
    isDurable: async () => true,
    get: (key) =>
      transact("readonly", (records) => {
        const read = records.get(key);
        return () => read.result;
      }),
    list: (prefix) =>
      transact("readonly", (records) => {
        const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`);
        const [keys, values] = [records.getAllKeys(range), records.getAll(range)];
        return () => keys.result.map((key, position): [string, unknown] => [String(key), values.result[position]]);
      }),
    update: <T>(key: string, change: (record: unknown) => T) =>
      transact("readwrite", (records) => {
        let outcome: () => T;
        const read = records.get(key);
        read.onsuccess = () => {
          try {
            const next = change(read.result);
            if (next === undefined) records.delete(key);
            else if (next !== read.result) records.put(next, key);
            outcome = () => next;
          } catch (error) {
            outcome = () => {
              throw error;
            };
          }
        };
        return () => outcome();
      }),
  };
}

export function memoryStore(): Store {
  const records = new Map<string, unknown>();
  return {
    isDurable: async () => false,
    get: async (key) => records.get(key),
    list: async (prefix) => [...records].filter(([key]) => key.startsWith(prefix)),
    async update(key, change) {
      const next = change(records.get(key));
      if (next === undefined) records.delete(key);
      else records.set(key, next);
      return next;
    },
  };
}
