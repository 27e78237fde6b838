import { welcome } from "../controls/faucet.ts";
import { createExecution } from "../runtime/execution.ts";
import { TOKEN_DECIMALS } from "../runtime/genesis.ts";
import type { Methods, Session } from "./method.ts";
import { accountParam, blockParam, hexParam } from "./params.ts";
import { callRuntime } from "./runtime-api.ts";

const chainName = ({ node }: Session): string => `${node.history.genesis.runtime.name} Devnet`;

function properties({ node: { history } }: Session): Record<string, unknown> {
  const ss58Format = createExecution(history.best).system.constant("SS58Prefix");
  const isEthereum = history.best.runtime.accountSize === 20;
  return { ss58Format, tokenDecimals: TOKEN_DECIMALS, tokenSymbol: "UNIT", ...(isEthereum && { isEthereum }) };
}

function nextIndex({ node }: Session, address?: unknown): number {
  const account = accountParam(node, address);
  welcome(node, account);
  return node.pool.nextNonce(account);
}

export const systemMethods: Methods = {
  system_name: () => "SAGE devnet",
  system_version: () => "1.0.0",
  system_chain: chainName,
  system_chainType: () => "Development",
  system_properties: properties,
  system_health: () => ({ peers: 0, isSyncing: false, shouldHavePeers: false }),
  system_syncState({ node: { history } }) {
    return { startingBlock: 0, currentBlock: history.best.number, highestBlock: history.best.number };
  },
  system_accountNextIndex: nextIndex,
  system_dryRun: ({ node }, extrinsic, at) =>
    callRuntime(node, blockParam(node, at), "BlockBuilder_apply_extrinsic", hexParam(extrinsic, "the extrinsic")),
  chainSpec_v1_chainName: chainName,
  chainSpec_v1_genesisHash: ({ node }) => node.history.genesis.hash,
  chainSpec_v1_properties: properties,
};
