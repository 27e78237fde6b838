import kusama from "@polkadot/types-support/metadata/v14/kusama-hex";
import contracts from "@polkadot/types-support/metadata/v14/substrate-contracts-node-hex";
import assetHub from "@polkadot/types-support/metadata/v15/asset-hub-polkadot-hex";
import polkadot from "@polkadot/types-support/metadata/v15/polkadot-hex";
import substrate from "@polkadot/types-support/metadata/v16/substrate-hex";
import { expect, test } from "vitest";
import { fromHex } from "../../bridge-ts/schema/bytes.ts";
import { readMetadata } from "../../bridge-ts/schema/from-metadata.ts";
import { unwrapMetadata } from "../../bridge-ts/schema/metadata-forms.ts";
import { hasShared, readShared, SAGE_RUNTIMES } from "../support/shared.ts";
import { readWithPolkadotJs } from "./support/polkadot-js-metadata.ts";

const runtimes = [
  ...Object.entries({ kusama, contracts, assetHub, polkadot, substrate }).map(([name, hex]) => [name, fromHex(hex)]),
  ...(hasShared ? SAGE_RUNTIMES.map((name) => [name, readShared(`chains/${name}.scale`)]) : []),
].map(([name, bytes]) => [name, unwrapMetadata(bytes)] as [string, Uint8Array]);

test.each(runtimes)("%s is read as @polkadot/types reads it", (_, bytes) => {
  expect(readMetadata(bytes)).toEqual(readWithPolkadotJs(bytes));
});

test.each(runtimes)("%s is refused when it is cut short", (_, bytes) => {
  for (const length of [6, bytes.length >> 1, bytes.length - 200, bytes.length - 1]) {
    expect(() => readMetadata(bytes.subarray(0, length))).toThrow("damaged or cut short");
  }
});
