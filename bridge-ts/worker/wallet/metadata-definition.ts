import type { MetadataDef } from "@polkadot/extension-inject/types";
import { base64 } from "@scure/base";
import { toHex } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import { fetchMetadata } from "../chain/metadata.ts";

/** What a wallet needs to show this chain's calls, and on some wallets to sign them. */
export async function metadataDefinition(chain: Chain, account: Uint8Array): Promise<MetadataDef> {
  const { header, runtime } = await chain.stateAt();
  const metadata = await fetchMetadata(chain.node, header.hash);
  const { name, ss58Prefix, tokenDecimals, tokenSymbol } = chain.info();
  return {
    chain: name,
    chainType: account.length === 20 ? "ethereum" : "substrate",
    genesisHash: chain.genesis,
    icon: "substrate",
    ss58Format: ss58Prefix,
    specVersion: runtime.specVersion,
    tokenDecimals,
    tokenSymbol,
    types: {},
    metaCalls: base64.encode(metadata),
    rawMetadata: toHex(metadata),
  };
}
