// The part of FRAME that the devnet runs. What is here has FRAME's names, indices and shapes.
import type { Value } from "../../schema/value.ts";
import type { PalletDeclaration } from "./declaration.ts";

/** Tells wallets to read `frozen` as FRAME has meant it since 2023. */
const NEW_BALANCE_LOGIC = 1n << 127n;

export function systemPallet(version: Value): PalletDeclaration {
  return {
    name: "System",
    index: 0,
    crate: "frame_system",
    calls: `
      remark { remark: Vec<u8> } // Does nothing, and pays the fee.
      set_storage { items: Vec<(Vec<u8>, Vec<u8>)> } = 4 // Writes raw storage. Root only.
      kill_storage { keys: Vec<Vec<u8>> } // Removes raw storage. Root only.
      remark_with_event { remark: Vec<u8> } = 7 // Emits the hash of a remark.`,
    events: `
      ExtrinsicSuccess { dispatch_info: DispatchInfo }
      ExtrinsicFailed { dispatch_error: DispatchError, dispatch_info: DispatchInfo }
      CodeUpdated | NewAccount { account: AccountId } | KilledAccount { account: AccountId }
      Remarked { sender: AccountId, hash: H256 }`,
    errors: "CallFiltered = 5 // This origin may not make this call.",
    storage: `
      Account[Blake2_128Concat AccountId]: AccountInfo // An account's nonce and balance.
      BlockHash[Twox64Concat u32]: H256 // The hashes of recent blocks.
      Number: u32
      ParentHash: H256
      Digest: Digest
      Events: Vec<EventRecord> // The events of this block.
      EventCount: u32
      LastRuntimeUpgrade: LastRuntimeUpgradeInfo?`,
    fallbacks: { Account: [0, 0, 0, 0, { free: 0, reserved: 0, frozen: 0, flags: NEW_BALANCE_LOGIC }] },
    constants: {
      BlockLength: ["BlockLength", { max: { normal: 3_932_160, operational: 5_242_880, mandatory: 5_242_880 } }],
      BlockHashCount: ["u32", 2400],
      Version: ["RuntimeVersion", version],
      SS58Prefix: ["u16", 42],
    },
    types: {
      "frame_system::AccountInfo":
        "{ nonce: u32, consumers: u32, providers: u32, sufficients: u32, data: AccountData }",
      "frame_system::EventRecord<E = RuntimeEvent, T = H256>":
        "{ phase: Phase, event: RuntimeEvent, topics: Vec<H256> }",
      "frame_system::Phase": "ApplyExtrinsic(u32) | Finalization | Initialization",
      "frame_system::LastRuntimeUpgradeInfo": "{ spec_version: Compact<u32>, spec_name: str }",
      "frame_system::limits::BlockLength": "{ max: PerDispatchClass }",
      "frame_support::dispatch::PerDispatchClass<T = u32>": "{ normal: u32, operational: u32, mandatory: u32 }",
    },
  };
}

export function timestampPallet(minimumPeriod: number): PalletDeclaration {
  return {
    name: "Timestamp",
    index: 1,
    crate: "pallet_timestamp",
    calls: "set { now: Compact<u64> } // The inherent that gives a block its time.",
    storage: "Now: u64 // Milliseconds since 1970.",
    constants: { MinimumPeriod: ["u64", minimumPeriod] },
  };
}

export const BALANCES: PalletDeclaration = {
  name: "Balances",
  index: 4,
  crate: "pallet_balances",
  calls: `
    transfer_allow_death { dest: Address, value: Compact<u128> } // Sends tokens, even if that ends the sender's account.
    force_transfer { source: Address, dest: Address, value: Compact<u128> } = 2 // Moves anyone's tokens. Root only.
    transfer_keep_alive { dest: Address, value: Compact<u128> } // Sends tokens, and keeps the existential deposit.
    transfer_all { dest: Address, keep_alive: bool } // Sends all that can be sent.
    force_set_balance { who: Address, new_free: Compact<u128> } = 8 // Sets a free balance. Root only.`,
  events: `
    Endowed { account: AccountId, free_balance: u128 }
    DustLost { account: AccountId, amount: u128 }
    Transfer { from: AccountId, to: AccountId, amount: u128 }
    BalanceSet { who: AccountId, free: u128 }
    Reserved { who: AccountId, amount: u128 }
    Unreserved { who: AccountId, amount: u128 }
    Deposit { who: AccountId, amount: u128 } = 7
    Withdraw { who: AccountId, amount: u128 }`,
  errors: "InsufficientBalance = 2 // The free balance is too low.",
  storage: "TotalIssuance: u128 // The sum of all balances.",
  constants: { ExistentialDeposit: ["u128", 100_000] },
  types: {
    "pallet_balances::types::AccountData": "{ free: u128, reserved: u128, frozen: u128, flags: ExtraFlags }",
    "pallet_balances::types::ExtraFlags": "(u128)",
  },
};

export const TRANSACTION_PAYMENT: PalletDeclaration = {
  name: "TransactionPayment",
  index: 5,
  crate: "pallet_transaction_payment",
  events: "TransactionFeePaid { who: AccountId, actual_fee: u128, tip: u128 }",
};

export const ASSETS: PalletDeclaration = {
  name: "Assets",
  index: 7,
  crate: "pallet_assets",
  calls: `
    create { id: Compact<u32>, admin: Address, min_balance: u128 } // Starts a token.
    mint { id: Compact<u32>, beneficiary: Address, amount: Compact<u128> } = 6 // Issues tokens. The issuer only.
    transfer { id: Compact<u32>, target: Address, amount: Compact<u128> } = 8 // Sends tokens.
    transfer_keep_alive { id: Compact<u32>, target: Address, amount: Compact<u128> } // Sends, and keeps the minimum.`,
  events: `
    Created { asset_id: u32, creator: AccountId, owner: AccountId }
    Issued { asset_id: u32, owner: AccountId, amount: u128 }
    Transferred { asset_id: u32, from: AccountId, to: AccountId, amount: u128 }
    Deposited { asset_id: u32, who: AccountId, amount: u128 } = 24
    Withdrawn { asset_id: u32, who: AccountId, amount: u128 }`,
  errors: `
    BalanceLow // The account holds too little of the token.
    NoAccount // The account holds none of the token.
    NoPermission // Only the token's issuer may do this.
    Unknown // There is no such token.
    InUse = 5 // The token's id is taken.
    MinBalanceZero = 7 // The minimum balance must be above zero.`,
  storage: `
    Asset[Blake2_128Concat u32]: AssetDetails?
    Account[Blake2_128Concat u32, Blake2_128Concat AccountId]: AssetAccount?
    Metadata[Blake2_128Concat u32]: AssetMetadata`,
  types: {
    "pallet_assets::types::AssetDetails": `{ owner: AccountId, issuer: AccountId, admin: AccountId, freezer: AccountId,
      supply: u128, deposit: u128, min_balance: u128, is_sufficient: bool, accounts: u32, sufficients: u32,
      approvals: u32, status: AssetStatus }`,
    "pallet_assets::types::AssetStatus": "Live | Frozen | Destroying",
    "pallet_assets::types::AssetAccount":
      "{ balance: u128, status: AccountStatus, reason: ExistenceReason, extra: () }",
    "pallet_assets::types::AccountStatus": "Liquid | Frozen | Blocked",
    "pallet_assets::types::ExistenceReason":
      "Consumer | Sufficient | DepositHeld(u128) | DepositRefunded | DepositFrom(AccountId, u128)",
    "pallet_assets::types::AssetMetadata":
      "{ deposit: u128, name: BoundedVec<u8>, symbol: BoundedVec<u8>, decimals: u8, is_frozen: bool }",
  },
};

export const SUDO: PalletDeclaration = {
  name: "Sudo",
  index: 13,
  crate: "pallet_sudo",
  calls: `
    sudo { call: RuntimeCall } // Makes a call as root.
    sudo_as { who: Address, call: RuntimeCall } = 3 // Makes a call as any account.`,
  events: "Sudid { sudo_result: DispatchResult } | SudoAsDone { sudo_result: DispatchResult } = 3",
  errors: "RequireSudo // Only the sudo key may do this.",
  storage: "Key: AccountId?",
};

export const PROXY: PalletDeclaration = {
  name: "Proxy",
  index: 16,
  crate: "pallet_proxy",
  calls: `
    proxy { real: Address, force_proxy_type: Option<ProxyType>, call: RuntimeCall } // Makes a call for another account.
    add_proxy { delegate: Address, proxy_type: ProxyType, delay: u32 } // Lets an account act for the caller.
    remove_proxy { delegate: Address, proxy_type: ProxyType, delay: u32 } // Ends one proxy, and frees its deposit.
    remove_proxies // Ends all of the caller's proxies.`,
  events: `
    ProxyExecuted { result: DispatchResult }
    ProxyAdded { delegator: AccountId, delegatee: AccountId, proxy_type: ProxyType, delay: u32 } = 3
    ProxyRemoved { delegator: AccountId, delegatee: AccountId, proxy_type: ProxyType, delay: u32 }`,
  errors: `
    TooMany // The account has as many proxies as it may.
    NotFound // There is no such proxy.
    NotProxy // The caller is not a proxy of that account.
    Duplicate = 4 // That proxy exists already.
    Unannounced = 6 // A proxy with a delay cannot act at once.
    NoSelfProxy // An account cannot be its own proxy.`,
  storage: "Proxies[Twox64Concat AccountId]: (BoundedVec<ProxyDefinition>, u128) // Proxies, and their deposit.",
  constants: {
    ProxyDepositBase: ["u128", 1_000_000_000_000],
    ProxyDepositFactor: ["u128", 500_000_000_000],
    MaxProxies: ["u32", 32],
  },
  types: {
    "pallet_proxy::ProxyDefinition": "{ delegate: AccountId, proxy_type: ProxyType, delay: u32 }",
    "sage_devnet_runtime::ProxyType": `
      Any // May make any call.
      Game // May run transitions, alone or in a batch, and remove a Game proxy.`,
  },
};

export const UTILITY: PalletDeclaration = {
  name: "Utility",
  index: 18,
  crate: "pallet_utility",
  calls: `
    batch { calls: Vec<RuntimeCall> } // Makes calls in order, and stops at the first that fails.
    batch_all { calls: Vec<RuntimeCall> } = 2 // Makes all of the calls, or none.
    force_batch { calls: Vec<RuntimeCall> } = 4 // Makes calls in order, and goes on after a failure.`,
  events: `
    BatchInterrupted { index: u32, error: DispatchError }
    BatchCompleted | BatchCompletedWithErrors | ItemCompleted | ItemFailed { error: DispatchError }`,
  errors: "TooManyCalls // The batch holds too many calls.",
  constants: { batched_calls_limit: ["u32", 10_922] },
};
