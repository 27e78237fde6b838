import fc from "fast-check";
import { expect, test } from "vitest";
import { EMPTY_STATE, entriesUnder, readState, type State, writeState } from "../../bridge-ts/devnet/chain/state.ts";
import { type Hex, toHex } from "../../bridge-ts/schema/bytes.ts";

const key = fc.uint8Array({ min: 0, max: 7, maxLength: 4 }).map(toHex);

test("every version of the state agrees with a sorted map", () => {
  const writes = fc.array(fc.tuple(key, fc.option(key, { nil: undefined, freq: 3 })), { maxLength: 4000, size: "max" });
  const property = fc.property(writes, fc.array(fc.tuple(key, key), { minLength: 10 }), (steps, queries) => {
    const model = new Map<Hex, Hex>();
    const versions: [State, Map<Hex, Hex>][] = [];
    let state = EMPTY_STATE;
    const removals = steps.map(([each]) => [each, undefined] as const);
    for (const [position, [each, value]] of [...steps, ...removals].entries()) {
      state = writeState(state, each, value);
      if (value) model.set(each, value);
      else model.delete(each);
      if (position % 700 === 699) versions.push([state, new Map(model)]);
    }
    expect([...entriesUnder(state, "0x")]).toEqual([]);
    for (const [version, expected] of versions) {
      const keys = [...expected.keys()].sort();
      expect([...entriesUnder(version, "0x")].join()).toBe(keys.map((each) => [each, expected.get(each)]).join());
      for (const [whole, after] of queries) {
        const prefix = whole.slice(0, 4) as Hex;
        const found = Array.from(entriesUnder(version, prefix, after), ([each]) => each);
        expect(found).toEqual(keys.filter((each) => each.startsWith(prefix) && each > after));
        expect(readState(version, whole)).toBe(expected.get(whole));
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test("a write shares all but one path with the state before it", () => {
  let state = EMPTY_STATE;
  for (let id = 0; id < 50_000; id++) state = writeState(state, `0x${id.toString(16).padStart(4, "0")}`, "0x");
  const nodes = (node: State): State[] => [
    node,
    ...node.items.flatMap((item) => (typeof item === "object" ? nodes(item) : [])),
  ];
  const before = new Set(nodes(state));
  expect(nodes(writeState(state, "0x1234", "0x01")).filter((node) => !before.has(node))).toHaveLength(4);
});
