// No runtime that the tests can run has a DryRunApi, so @polkadot/types stands in for the node, with a real chain's metadata.
import { Metadata, TypeRegistry } from "@polkadot/types";
import assetHub from "@polkadot/types-support/metadata/v15/asset-hub-polkadot-hex";
import substrate from "@polkadot/types-support/metadata/v15/substrate-hex";
import { hexToU8a, u8aConcat, u8aToHex } from "@polkadot/util";
import { expect, test } from "vitest";
import { readMetadata } from "../../bridge-ts/schema/from-metadata.ts";
import { variant } from "../../bridge-ts/schema/value.ts";
import { dryRunCall } from "../../bridge-ts/worker/transactions/dry-run.ts";

const player = new Uint8Array(32).fill(7);
const remark = variant("System", variant("remark", ["0x01"]));
const registry = new TypeRegistry();
const unwrap = (answer: string) => registry.createType("Option<OpaqueMetadata>", hexToU8a(answer)).unwrap().toU8a(true);
const metadata = new Metadata(registry, unwrap(assetHub));
registry.setMetadata(metadata);
const api = metadata.asLatest.apis.find(({ name }) => name.eq("DryRunApi"));
const method = api.methods.find(({ name }) => name.eq("dry_run_call"));
const encode = (type, value) => registry.createTypeUnsafe(registry.createLookupType(type), [value]).toU8a();

async function ask(answer: unknown, chain = assetHub) {
  const requests: unknown[] = [];
  const request = async (_: string, params: unknown[]) => {
    requests.push(params);
    return u8aToHex(encode(method.output, answer));
  };
  const state = { header: { hash: "0x00" }, runtime: readMetadata(unwrap(chain)) };
  return { requests, verdict: await dryRunCall({ node: { request }, address: u8aToHex }, state, player, remark) };
}

test("the call is run as the player, and passes", async () => {
  const { requests, verdict } = await ask({ Ok: { executionResult: { Ok: {} } } });
  const inputs = [{ system: { Signed: player } }, { callIndex: [0, 0], args: { remark: "0x01" } }, 4];
  const expected = u8aConcat(...method.inputs.map(({ type }, position) => encode(type, inputs[position])));
  expect(requests).toEqual([["DryRunApi_dry_run_call", u8aToHex(expected), "0x00"]]);
  expect(verdict).toEqual({});
});

test("a failure is named as a block's would be", async () => {
  const error = { Module: { index: 10, error: "0x02000000" } };
  const { verdict } = await ask({ Ok: { executionResult: { Err: { error } } } });
  expect(verdict.failure.details).toMatchObject({ pallet: "Balances", errorName: "InsufficientBalance" });
});

test("a runtime that cannot tell gives no verdict", async () => {
  expect((await ask({ Err: "Unimplemented" })).verdict).toBeUndefined();
  expect(await ask(null, substrate)).toEqual({ requests: [], verdict: undefined });
});
