// `GameAsset`, `GameTransitionId`, `GameConfig` and `GameFilter` come from the game file.
import type { PalletDeclaration } from "./declaration.ts";

export const SAGE: PalletDeclaration = {
  name: "Sage",
  index: 40,
  crate: "pallet_sage",
  calls: `
    set_organizer { organizer: AccountId } // Names the organizer. Root only.
    update_general_config { new_config: GeneralConfig } // Opens or closes transfer and trade.
    update_transition_config { new_config: GameConfig } // Stores the game's settings.
    update_unlock_rule { season_id: u32, feature: LockableFeature, unlock_rule: [u8; 5] } // Sets what earns a feature.
    upgrade_asset_inventory { beneficiary: Option<AccountId>, in_season: Option<u32>, payment: Payment } // Buys room.
    update_asset_filter { season_id: u32, filter: AssetFilter } // Limits what may be traded or transferred.
    transfer_asset { to: AccountId, asset_id: u32, payment: Payment } // Gives an asset away.
    set_asset_price { asset_id: u32, price: u128 } // Lists an asset for sale.
    remove_asset_price { asset_id: u32 } // Takes an asset off the market.
    buy_asset { asset_id: u32, payment: Payment } // Buys an asset, at its price when the call runs.
    lock_asset { asset_id: u32 } // Locks an asset, which frees its slot.
    unlock_asset { asset_id: u32 } // Returns a locked asset to the inventory.
    unlock_feature { target: UnlockTarget, feature: LockableFeature, season_id: u32, payment: Payment } // Unlocks it.
    state_transition { transition_id: GameTransitionId, asset_ids: Vec<u32>, extra: (), payment_kind: Payment } // Moves.`,
  events: `
    OrganizerSet { organizer: AccountId }
    UpdatedGeneralConfig { new_config: GeneralConfig }
    UpdatedTransitionConfig { new_config: GameConfig }
    UpdatedUnlockRule { season_id: u32, feature: LockableFeature, updated_rule: [u8; 5] }
    InventoryTierUpgraded { account: AccountId, season_id: u32, new_tier: InventoryTier }
    UpdatedTradeFilter { season_id: u32, filter: GameFilter }
    UpdatedTransferFilter { season_id: u32, filter: GameFilter }
    AssetTransferred { from: AccountId, to: AccountId, asset_id: u32 }
    AssetPriceSet { asset_id: u32, price: u128 }
    AssetPriceUnset { asset_id: u32 }
    AssetTraded { asset_id: u32, from: AccountId, to: AccountId, price: u128 }
    AssetLocked { asset_id: u32, lock: Lock }
    AssetUnlocked { asset_id: u32, lock: Lock }
    FeatureUnlocked { feature: LockableFeature, season_id: u32, account: AccountId }
    TransitionExecuted { account: AccountId, id: GameTransitionId }`,
  errors: `
    OrganizerNotSet // The game has no organizer.
    UnknownAsset // There is no such asset.
    TransferClosed // The organizer has closed transfers.
    TradeClosed // The organizer has closed the market.
    MaxOwnershipReached // The inventory is full for this season.
    MaxStorageTierReached // The inventory is as large as it can be.
    AssetNotOwned // The asset is not the caller's.
    AlreadyOwned // The buyer owns the asset already.
    AssetCannotBeTransferred // The season's transfer filter refuses this asset.
    AssetCannotBeTraded // The season's trade filter refuses this asset.
    AssetNotInTrade // The asset is not for sale.
    CannotTransferAssetInTrade // An asset that is for sale cannot be transferred.
    CannotLockAssetInTrade // An asset that is for sale cannot be locked.
    AssetLocked // The asset is locked.
    AssetLockedByOtherApplication // Another pallet holds the lock.
    AssetNotLocked // The asset is not locked.
    AssetsFundsTooLow // The asset holds too few funds.
    CannotTransferToSelf // The sender and the recipient are the same.
    FeatureLocked // The account has not unlocked this feature in the asset's season.
    FeatureUnavailableInSeason // This season has no rule that unlocks the feature for free.
    FeatureLockedThroughPayment // The feature cannot be unlocked by paying.
    UnlockCriteriaNotFulfilled // The account has not yet done enough to unlock the feature for free.
    TooManyAssetsInTransition // A transition takes at most 10 assets.
    TransitionRuleNotSatisfied // A rule of the game is not met.
    TransferError // The game could not move funds.
    FeeError // The game could not take its fee.
    AssetLength // The transition takes another number of assets.
    AssetOwnership // An input is not the caller's.
    VoucherNotAllowed // This transition cannot be paid for with a voucher.
    CouldNotCreateAssetId // No asset id is left.
    AssetCouldNotBeDecoded // The game could not read an asset.
    AssetDataTooLong // An asset's data is too long.
    Transition { code: u8 } // The game refused the move. The code is the game's own.`,
  storage: `
    Organizer: AccountId?
    GeneralConfigStore: GeneralConfig
    TransitionConfigStore: GameConfig
    SeasonUnlocks[Identity u32, Identity LockableFeature]: [u8; 5]?
    PlayerSeasonConfigs[Identity AccountId, Identity u32]: PlayerConfig
    PlayerSeasonStats[Identity AccountId, Identity u32]: PlayerStats
    Assets[Identity u32]: (AccountId, GameAsset)? // Each asset, with its owner.
    AssetOwners[Identity AccountId, Identity u32, Identity u32]: () // Owner, season and asset id.
    AssetsOwnedCount[Identity AccountId, Identity u32]: u8
    SeasonTradeFilters[Identity u32]: GameFilter?
    SeasonTransferFilters[Identity u32]: GameFilter?
    AssetTradePrices[Identity u32, Identity u32]: u128? // By season and asset id.
    LockedAssets[Identity u32]: Lock?
    AssetFunds[Blake2_128Concat u32, Blake2_128Concat WithdrawKind]: u128?
    LastAssetId: u32`,
  constants: { PalletId: ["PalletId", "sage/dev"] },
  types: {
    "pallet_sage::config::GeneralConfig": "{ transfer: TransferConfig, trade: TradeConfig }",
    "pallet_sage::config::TransferConfig": "{ open: bool }",
    "pallet_sage::config::TradeConfig": "{ open: bool }",
    "pallet_sage::config::LockableFeature": "TradeAsset | TransferAsset",
    "pallet_sage::config::AssetFilter": "Trade(GameFilter) | Transfer(GameFilter)",
    "pallet_sage::config::UnlockTarget": "OneselfFree | OneselfPaying | OtherPaying(AccountId)",
    "pallet_sage::config::affiliates::AffiliateMethods":
      "UpgradeAssetInventory | TradeAsset | StateTransition(GameTransitionId)",
    "pallet_sage::config::player::InventoryTier":
      "One = 25 | Two = 50 | Three = 75 | Four = 100 | Five = 150 | Max = 200",
    "pallet_sage::config::player::PlayerConfig": "{ inventory_tier: InventoryTier, locks: Locks }",
    "pallet_sage::config::player::Locks": "{ asset_transfer: bool, asset_trade: bool }",
    "pallet_sage::config::player::PlayerStats": `{ minted_amount: u32, forged_amount: u32, bought_amount: u32,
      sold_amount: u32, first_mint: Option<u32>, latest_mint: Option<u32>, first_forge: Option<u32>,
      latest_forge: Option<u32> }`,
    "ajuna_primitives::asset_manager::Lock": "{ id: [u8; 8], locker: AccountId }",
    "ajuna_payment_handler::withdraw_credit::WithdrawKind": "Payment(NativeOrWithId) | Voucher",
    "frame_support::traits::tokens::fungible::union_of::NativeOrWithId": "Native | WithId(u32)",
  },
};
