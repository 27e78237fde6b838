import type { MetadataDef } from "@polkadot/extension-inject/types";
import { base64 } from "@scure/base";
import { toHex } from "../../schema/bytes.ts";
import { fetchMetadata } from "../chain/metadata.ts";
import type { Session } from "../chain/session.ts";

/** What a wallet needs to show this chain's calls, and on some wallets to sign them. */
export async function metadataDefinition(session: Session): Promise<MetadataDef> {
  const { header, runtime } = await session.stateAt();
  const metadata = await fetchMetadata(session.node, header.hash);
  const { name, ss58Prefix, tokenDecimals, tokenSymbol } = session.info();
  return {
    chain: name,
    chainType: session.client.wallet.selected()?.account.length === 20 ? "ethereum" : "substrate",
    genesisHash: session.genesis,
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
