/** The part of every generated module that loads and saves JSON. It needs ES2020 and no package. */
export const TYPESCRIPT_RUNTIME = String.raw`export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** Loads and saves one type. Both directions check the value, and throw a JsonError that says where it is wrong. */
export interface JsonCodec<T> {
  /** Takes what JSON.parse gives. */
  fromJson(json: unknown): T;
  /** Gives what JSON.stringify takes. */
  toJson(value: T): Json;
}

export class JsonError extends Error {
  readonly problem: string;
  /** Where in the value, such as ".items[2].health". */
  readonly path: string;

  constructor(problem: string, path = "") {
    super(path ? path.replace(/^\./, "") + ": " + problem : problem);
    this.name = "JsonError";
    this.problem = problem;
    this.path = path;
  }
}

const $json = (() => {
  type Codec = JsonCodec<unknown>;
  type Entries = { [key: string]: unknown };

  const fail = (expected: string, found: unknown): never => {
    const shown = typeof found === "string" ? JSON.stringify(found.slice(0, 40)) : String(found);
    const kind = Array.isArray(found) ? "a list of " + found.length : "an object";
    throw new JsonError("expected " + expected + ", found " + (typeof found === "object" && found ? kind : shown));
  };
  const under = <T>(step: string, run: () => T): T => {
    try {
      return run();
    } catch (error) {
      throw error instanceof JsonError ? new JsonError(error.problem, step + error.path) : error;
    }
  };
  const asObject = (found: unknown): Entries =>
    typeof found === "object" && found && !Array.isArray(found) ? (found as Entries) : fail("an object", found);
  const asList = (found: unknown, length?: number): unknown[] =>
    Array.isArray(found) && found.length === (length ?? found.length)
      ? found
      : fail(length === undefined ? "a list" : "a list of " + length, found);
  const loose = (name: string): string => name.replace(/[\s_.-]/g, "").toLowerCase();
  const findKey = (keys: string[], name: string): string | undefined =>
    keys.includes(name) ? name : keys.find((key) => loose(key) === loose(name));
  const same = <T extends Json>(check: (found: unknown) => T): JsonCodec<T> => ({ fromJson: check, toJson: check });

  const whole = (found: unknown, min: bigint, max: bigint): bigint => {
    const isDigits = typeof found === "string" && /^-?[0-9]{1,100}$/.test(found);
    const value = isDigits || typeof found === "bigint" || Number.isSafeInteger(found) ? BigInt(found as string) : null;
    return value !== null && value >= min && value <= max ? value : fail("an integer from " + min + " to " + max, found);
  };
  const integer = (min: number, max: number): JsonCodec<number> =>
    same((found) => Number(whole(found, BigInt(min), BigInt(max))));
  const list = <T>(item: JsonCodec<T>, length?: number): JsonCodec<T[]> => ({
    fromJson: (json) => asList(json, length).map((each, at) => under("[" + at + "]", () => item.fromJson(each))),
    toJson: (value) => asList(value, length).map((each, at) => under("[" + at + "]", () => item.toJson(each as T))),
  });
  const tuple = <T extends unknown[]>(...items: { [At in keyof T]: JsonCodec<T[At]> }): JsonCodec<T> => {
    const each = (found: unknown, way: keyof Codec): unknown[] =>
      asList(found, items.length).map((item, at) => under("[" + at + "]", () => (items[at] as Codec)[way](item)));
    return { fromJson: (json) => each(json, "fromJson") as T, toJson: (value) => each(value, "toJson") as Json };
  };

  return {
    integer,
    list,
    tuple,
    big: (min: bigint, max: bigint): JsonCodec<bigint> => ({
      fromJson: (json) => whole(json, min, max),
      toJson: (value) => whole(value, min, max).toString(),
    }),
    bool: same((found) => (typeof found === "boolean" ? found : fail("true or false", found))),
    text: same((found) => (typeof found === "string" ? found : fail("text", found))),
    account: same((found) =>
      typeof found === "string" && /^(0x[0-9a-fA-F]{40}|0x[0-9a-fA-F]{64}|[1-9A-HJ-NP-Za-km-z]{46,50})$/.test(found)
        ? found
        : fail("an address", found),
    ),
    bytes: (length?: number): JsonCodec<Uint8Array> => {
      const numbers = list(integer(0, 255), length);
      return {
        fromJson: (json) => {
          if (Array.isArray(json)) return Uint8Array.from(numbers.fromJson(json));
          const isHex = typeof json === "string" && json.length % 2 === 0 && /^0x[0-9a-fA-F]*$/.test(json);
          const pairs = isHex ? ((json as string).slice(2).match(/../g) ?? []) : fail("0x and hex digits", json);
          if (pairs.length !== (length ?? pairs.length)) fail(length + " bytes", json);
          return Uint8Array.from(pairs, (pair) => parseInt(pair, 16));
        },
        toJson: (value) =>
          "0x" + numbers.fromJson(Array.from(value)).map((byte) => byte.toString(16).padStart(2, "0")).join(""),
      };
    },
    option: <T>(inner: JsonCodec<T>): JsonCodec<T | null> => ({
      fromJson: (json) => (json === null || json === undefined ? null : inner.fromJson(json)),
      toJson: (value) => (value === null ? null : inner.toJson(value)),
    }),
    /** A field that may be left out. */
    metadata: <T>(inner: JsonCodec<T>): JsonCodec<T | undefined> => ({
      fromJson: (json) => (json === undefined ? undefined : inner.fromJson(json)),
      toJson: (value) => (value === undefined ? (undefined as unknown as Json) : inner.toJson(value)),
    }),
    map: <K, V>(key: JsonCodec<K>, value: JsonCodec<V>): JsonCodec<Map<K, V>> => ({
      fromJson: (json) =>
        new Map(
          Object.entries(asObject(json)).map(([name, item]) =>
            under("." + name, (): [K, V] => [key.fromJson(name), value.fromJson(item)]),
          ),
        ),
      toJson: (map) =>
        Object.fromEntries(
          Array.from(map, ([name, item]) => under("." + name, () => [String(key.toJson(name)), value.toJson(item)])),
        ),
    }),
    record: <T>(fields: { [Name in keyof Required<T>]: JsonCodec<T[Name]> }): JsonCodec<T> => {
      const names = Object.keys(fields);
      const each = (found: unknown, way: keyof Codec): Entries => {
        const source = asObject(found);
        const keys = Object.keys(source);
        const entries = Object.entries<Codec>(fields as { [name: string]: Codec }).map(([name, codec]) => {
          const key = keys.includes(name) ? name : findKey(keys.filter((each) => !names.includes(each)), name);
          return [name, under("." + name, () => codec[way](key === undefined ? undefined : source[key]))];
        });
        return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
      };
      return { fromJson: (json) => each(json, "fromJson") as T, toJson: (value) => each(value, "toJson") as Json };
    },
    names: <T extends string>(...names: T[]): JsonCodec<T> =>
      same((found) => (findKey(names, typeof found === "string" ? found : "") ?? fail(names.join(" or "), found)) as T),
    choice: <T extends { type: string }>(variants: { [Name in T["type"]]: Codec | null }): JsonCodec<T> => {
      const names = Object.keys(variants);
      const find = (name: unknown): [string, Codec | null] => {
        const type = findKey(names, typeof name === "string" ? name : "") ?? fail(names.join(" or "), name);
        return [type, variants[type as T["type"]]];
      };
      return {
        fromJson: (json) => {
          const entries = typeof json === "string" ? [[json]] : Object.entries(asObject(json));
          const [name, content] = entries.length === 1 && entries[0] ? entries[0] : fail("one variant", json);
          const [type, codec] = find(name);
          return (codec ? { type, value: under("." + type, () => codec.fromJson(content)) } : { type }) as T;
        },
        toJson: (value) => {
          const { type: name, value: content } = asObject(value);
          const [type, codec] = find(name);
          return codec ? { [type]: under("." + type, () => codec.toJson(content)) } : type;
        },
      };
    },
    /** Lets a type be used before it is defined. */
    later: <T>(codec: () => JsonCodec<T>): JsonCodec<T> => ({
      fromJson: (json) => codec().fromJson(json),
      toJson: (value) => codec().toJson(value),
    }),
    bounded: <T extends { length: number } | { size: number }>(inner: JsonCodec<T>, most: number): JsonCodec<T> => {
      const check = (value: T): T => {
        const { length, size = length } = (value ?? {}) as { length?: number; size?: number };
        return size !== undefined && size > most ? fail("at most " + most + " items", size) : value;
      };
      return { fromJson: (json) => check(inner.fromJson(json)), toJson: (value) => inner.toJson(check(value)) };
    },
    validated: <T>(inner: JsonCodec<T>, name: string, accepts: (value: T) => boolean | undefined): JsonCodec<T> => {
      const check = (value: T): T => {
        if (accepts(value) === false) throw new JsonError(name + " refused the value");
        return value;
      };
      return { fromJson: (json) => check(inner.fromJson(json)), toJson: (value) => inner.toJson(check(value)) };
    },
    lookup:
      <T, K>(key: JsonCodec<K>, read: (asset: T) => K) =>
      (assets: Iterable<T>, value: K): T[] => {
        const wanted = JSON.stringify(key.toJson(value));
        return Array.from(assets).filter((asset) => JSON.stringify(key.toJson(read(asset))) === wanted);
      },
  };
})();`;
