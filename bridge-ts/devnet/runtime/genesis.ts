import { EMPTY_STATE, type State, writeState } from "../chain/state.ts";
import { depositNative, existentialDeposit } from "../pallets/balances.ts";
import { palletAccount, SAGE_ACCOUNTS } from "../pallets/sage/accounts.ts";
import type { PlayerConfig } from "../pallets/sage/inventory.ts";
import { startGenesisSeason } from "../pallets/seasons.ts";
import { createToken, depositToken } from "../pallets/tokens.ts";
import { type Account, createExecution, type Execution } from "./execution.ts";
import { seedRandom } from "./random.ts";
import { CODE_KEY, type Runtime } from "./runtime.ts";

export const TOKEN_DECIMALS = 12;
export const UNIT = 10n ** BigInt(TOKEN_DECIMALS);
const ENDOWMENT = 1_000_000n * UNIT;
const GENESIS_SEASON = 0;
const GENESIS_TOKEN = 1;

/** The sr25519 keys `//Alice` to `//Ferdie`. */
export const SUBSTRATE_ACCOUNTS: Account[] = [
  "0xd43593c715fdd31c61141abd04a99fd6822c8558854ccde39a5684e7a56da27d",
  "0x8eaf04151687736326c9fea17e25fc5287613693c912909cb226aa4794f26a48",
  "0x90b5ab205c6974c9ea841be688864633dc9ca8a357843eeacf2314649965fe22",
  "0x306721211d5404bd9da88e0204360a1a9ab8b87c66c1bc2fcdd37f3c2222cc20",
  "0xe659a7a1628cdd93febc04a4e0646ea20e9f5f0ce097d9a05290d4a9e054df4e",
  "0x1cbd2d43530a44705ad088af313e18f80b53ef16b36177cd4b77b846f2a5f07c",
];

/** The development phrase at m/44'/60'/0'/0/0 to 5, known as Alith to Faith. */
export const ETHEREUM_ACCOUNTS: Account[] = [
  "0xf24ff3a9cf04c71dbc94d0b566f7a27b94566cac",
  "0x3cd0a705a2dc65e5b1e1205896baa2be8a07c6e0",
  "0x798d4ba9baf0064ec19eb4f0a1a45785ae9d6dfc",
  "0x773539d4ac0e786233d90a233654ccee26a613d9",
  "0xff64d3f6efe2317ee2807d223a0bdc4c0c49dfdb",
  "0xc0f0f4ab324c46e55d02d0033343b4be8a55532d",
];

export function genesisState(runtime: Runtime, seed: string): State {
  const block = createExecution({ runtime, state: writeState(EMPTY_STATE, CODE_KEY, runtime.code), number: 0 });
  const players = runtime.accountSize === 20 ? ETHEREUM_ACCOUNTS : SUBSTRATE_ACCOUNTS;
  const organizer = players[0] as Account;
  seedRandom(block, seed);
  const { spec_version, spec_name } = runtime.version;
  block.system.set("LastRuntimeUpgrade", [], { spec_version, spec_name });
  if (block.sudo.pallet) block.sudo.set("Key", [], organizer);
  for (const account of players) depositNative(block, account, ENDOWMENT);
  // Without this, a fee or a deposit below the existential deposit would be burned.
  for (const suffix of [SAGE_ACCOUNTS.treasury, SAGE_ACCOUNTS.funds]) {
    depositNative(block, palletAccount(block, block.sage, suffix), existentialDeposit(block));
  }
  if (block.tokens.pallet) startToken(block, players);
  startGenesisSeason(block, GENESIS_SEASON);
  startSage(block, organizer);
  return block.state;
}

function startToken(block: Execution, players: Account[]): void {
  createToken(block, GENESIS_TOKEN, players[0] as Account, players[0] as Account, 1n);
  const names = { name: "Gold", symbol: "GOLD", decimals: TOKEN_DECIMALS };
  block.tokens.set("Metadata", [GENESIS_TOKEN], { ...block.tokens.zero<object>("Metadata"), ...names });
  for (const account of players) depositToken(block, GENESIS_TOKEN, account, ENDOWMENT);
  depositToken(block, GENESIS_TOKEN, palletAccount(block, block.sage, SAGE_ACCOUNTS.funds), 1n);
}

function startSage({ sage }: Execution, organizer: Account): void {
  sage.set("Organizer", [], organizer);
  const open = { transfer: { open: true }, trade: { open: true } };
  sage.set("GeneralConfigStore", [], { ...sage.get<object>("GeneralConfigStore"), ...open });
  const config = sage.get<PlayerConfig>("PlayerSeasonConfigs", organizer, GENESIS_SEASON);
  const locks = { asset_transfer: true, asset_trade: true };
  sage.set("PlayerSeasonConfigs", [organizer, GENESIS_SEASON], { ...config, locks });
}
