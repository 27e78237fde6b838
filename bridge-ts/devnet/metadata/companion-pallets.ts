import type { PalletDeclaration } from "./declaration.ts";

export const AFFILIATES: PalletDeclaration = {
  name: "Affiliates",
  index: 32,
  crate: "pallet_ajuna_affiliates",
  calls: `
    enable_affiliator { target: Option<AccountId>, params: () } // Gives an account an id that others can join under.
    add_affiliation { target_affiliatee: Option<AccountId>, affiliate_id: u32 } // Joins under an affiliator.
    remove_affiliation { account: AccountId } // Takes an account out of its upline.
    set_rule_for { rule_id: AffiliateMethods, rule: BoundedVec<u8> } // Sets each level's percentage of a fee.
    clear_rule_for { rule_id: AffiliateMethods } // Stops sharing a fee.`,
  events: `
    AccountMarkedAsAffiliatable { account: AccountId, affiliate_id: u32 }
    AccountAffiliated { account: AccountId, to: AccountId }
    AccountUnaffiliated { account: AccountId }
    RuleAdded { rule_id: AffiliateMethods }
    RuleCleared { rule_id: AffiliateMethods }`,
  errors: `
    CannotAffiliateSelf // An account cannot join under itself.
    TargetAccountIsNotAffiliatable // That account is not an affiliator.
    AffiliateOthersOnlyWhiteListed // The caller may not affiliate another account.
    AffiliatorNotFound // No affiliator has that id.
    CannotAffiliateMoreAccounts // The affiliator can take no more accounts.
    CannotAffiliateAlreadyAffiliatedAccount // The account has an affiliator already.
    CannotAffiliateToExistingAffiliator // An account that has affiliates cannot join under another.
    CannotAffiliateBlocked // The account is blocked from being an affiliator.
    ExtrinsicAlreadyHasRule // That fee has a rule already. Clear it first.
    ExtrinsicHasNoRule // That fee has no rule.`,
  storage: `
    Affiliatees[Identity AccountId]: BoundedVec<AccountId>? // An account's upline, nearest first.
    Affiliators[Identity AccountId]: AffiliatorState
    AffiliateRules[Blake2_128Concat AffiliateMethods]: BoundedVec<u8>?
    NextAffiliateId: u32
    AffiliateIdMapping[Blake2_128Concat u32]: AccountId?`,
  constants: { WhitelistKey: ["[u8; 8]", new Uint8Array(8)], AffiliateMaxLevel: ["u32", 2] },
  types: {
    "pallet_ajuna_affiliates::traits::AffiliatorState": "{ status: AffiliatableStatus, affiliates: u32 }",
    "pallet_ajuna_affiliates::traits::AffiliatableStatus": "NonAffiliatable | Affiliatable(u32) | Blocked",
  },
};

export const TOURNAMENT: PalletDeclaration = {
  name: "Tournament",
  index: 33,
  crate: "pallet_ajuna_tournament",
  calls: `
    create_tournament { category_id: u32, config: TournamentConfig } // Schedules a tournament in a season.
    remove_latest_tournament { category_id: u32 } // Removes the season's latest tournament, with no refund.
    claim_tournament_reward_for { category_id: u32, entity_id: u32 } // Claims a ranked asset's share of the pot.
    claim_golden_duck_for { category_id: u32, entity_id: u32 } // Claims the golden duck's share of the pot.`,
  events: `
    TournamentCreated { category_id: u32, tournament_id: u32 }
    TournamentRemoved { category_id: u32, tournament_id: u32 }
    TournamentActivePeriodStarted { category_id: u32, tournament_id: u32 }
    TournamentClaimPeriodStarted { category_id: u32, tournament_id: u32 }
    TournamentEnded { category_id: u32, tournament_id: u32 }
    EntityEnteredRanking { category_id: u32, tournament_id: u32, entity_id: u32, rank: u32 }
    EntityBecameGoldenDuck { category_id: u32, tournament_id: u32, entity_id: u32 }
    RankingRewardClaimed { category_id: u32, tournament_id: u32, entity_id: u32, account: AccountId }
    GoldenDuckRewardClaimed { category_id: u32, tournament_id: u32, entity_id: u32, account: AccountId }`,
  errors: `
    NoActiveTournamentForCategory // No tournament is running in this category.
    CannotRemoveActiveTournament // A tournament has begun in this category.
    TournamentNotInClaimPeriod // Rewards can be claimed only in the claim period.
    LatestTournamentAlreadyStarted // The latest tournament has begun.
    AnotherTournamentAlreadyActiveForCategory // Another tournament is running in this category.
    TournamentNotFound // There is no such tournament.
    TournamentActivationTooEarly // The tournament's start has not come.
    TournamentEndingTooEarly // The tournament's end has not come.
    FailedToRankEntity // The asset could not be ranked.
    InvalidTournamentConfig // The tournament's blocks, rewards, shares or number of players are not allowed.
    CannotScheduleTournament // Another tournament changes phase in one of those blocks.
    RankingCandidateNotInWinnerTable // The asset is not among the winners.
    GoldenDuckCandidateNotWinner // The asset is not the golden duck.
    TournamentRewardAlreadyClaimed // That reward has been claimed.`,
  storage: `
    TournamentSchedules[Identity u32]: TournamentScheduledAction?
    TreasuryAccountsCache[Identity u32]: AccountId?
    NextTournamentIds[Identity u32]: u32
    Tournaments[Identity u32, Identity u32]: TournamentConfig?
    ActiveTournaments[Identity u32]: TournamentState
    TournamentRankings[Identity u32, Identity u32]: BoundedVec<(u32, GameAsset)>
    TournamentRewardClaims[Identity u32, Identity u32, Blake2_128Concat u32]: RewardClaimState?
    GoldenDucks[Identity u32, Identity u32]: GoldenDuckState
    GoldenDuckRewardClaims[Identity u32, Identity u32]: RewardClaimState?`,
  constants: { PalletId: ["PalletId", "sage/trn"], MinimumTournamentPhaseDuration: ["u32", 100] },
  types: {
    "pallet_ajuna_tournament::config::TournamentConfig": `{ start: u32, active_end: u32, claim_end: u32,
      initial_reward: Option<u128>, max_reward: Option<u128>, take_fee_percentage: Option<u8>,
      reward_distribution: BoundedVec<u8>, golden_duck_config: GoldenDuckConfig, max_players: u32,
      ranker: GameRanker }`,
    "pallet_ajuna_tournament::config::GoldenDuckConfig": "Disabled | Enabled(u8)",
    "pallet_ajuna_tournament::config::GoldenDuckState": "Disabled | Enabled(u8, Option<u32>)",
    "pallet_ajuna_tournament::config::RewardClaimState": "Unclaimed | Claimed(AccountId)",
    "pallet_ajuna_tournament::config::TournamentScheduledAction":
      "StartActivePhase(u32, u32) | SwitchToClaimPhase(u32, u32) | EndClaimPhase(u32, u32)",
    "pallet_ajuna_tournament::config::TournamentState":
      "Inactive | ActivePeriod(u32) | ClaimPeriod(u32, u128) | Finished(u32)",
  },
};

const SEASON_UPDATE =
  "{ season_id: u32, config: Option<SeasonConfig>, metadata: Option<SeasonMetadata>, schedule: Option<SeasonSchedule> }";

export const SEASONS: PalletDeclaration = {
  name: "Seasons",
  index: 34,
  crate: "pallet_ajuna_seasons",
  calls: `
    update_season ${SEASON_UPDATE} // Creates or changes a season.
    interrupt_active_season // Ends the active season now.`,
  events: `
    UpdatedSeason ${SEASON_UPDATE}
    SeasonEarlyStarted { season_id: u32 } | SeasonStarted { season_id: u32 }
    SeasonEnded { season_id: u32 } | SeasonEarlyEnded { season_id: u32 }`,
  errors: `
    NoActiveSeason // No season is active.
    CannotScheduleSeasonWithoutConfig // A season needs its fees before it gets a schedule.
    CannotScheduleSeasonIfPreviousSeasonIsInfinite // Give the season before this one an end first.
    CannotScheduleInfiniteSeasonIfNextSeasonExists // A season that another follows needs an end.
    SeasonStartBeforeCurrentBlock // The early start must be in the future.
    SeasonStartOverlapsPreviousSeason // The early start must follow the previous season's start.
    SeasonStartOverlapsNextSeason // The start must precede the next season's early start.
    SeasonStartBeforeEarlyStart // The start must follow the early start.
    SeasonEndBeforeStart // The end must follow the start.
    AssetNotRegistered // The asset belongs to no season.
    InvalidSeason // There is no such season.
    ScheduleSlotAlreadyInUse // Another season starts or ends in one of those blocks.`,
  storage: `
    CurrentSeasonStatus: SeasonStatus?
    LatestSeason: u32?
    FinishedSeasons[Identity u32]: ()
    NextSeasonChain[Identity u32]: u32?
    PrevSeasonChain[Identity u32]: u32?
    Seasons[Identity u32]: SeasonConfig?
    SeasonMetadatas[Identity u32]: SeasonMetadata?
    SeasonSchedules[Identity u32]: SeasonSchedule?
    SeasonScheduledActions[Identity u32]: SeasonScheduledAction?
    AssetSeasonRegister[Identity u32]: u32? // The season in which each asset was minted.`,
  types: {
    "ajuna_primitives::season_manager::SeasonConfig": "{ fee: SeasonFeeConfig }",
    "ajuna_primitives::season_manager::SeasonFeeConfig": `{ transfer_asset: u128, buy_asset_min: u128, buy_percent: u8,
      upgrade_asset_inventory: u128, unlock_trade_asset: u128, unlock_transfer_asset: u128,
      state_transition_base_fee: u128 }`,
    "pallet_ajuna_seasons::types::SeasonMetadata": "{ name: BoundedVec<u8>, description: BoundedVec<u8> }",
    "pallet_ajuna_seasons::types::SeasonSchedule": "{ early_start: u32, start: u32, end: Option<u32> }",
    "pallet_ajuna_seasons::types::SeasonStatus": "{ season_id: u32, early: bool, active: bool, early_ended: bool }",
    "pallet_ajuna_seasons::types::SeasonScheduledAction": "EarlyStart(u32) | Start(u32) | End(u32)",
  },
};

export const NFT_TRANSFER: PalletDeclaration = {
  name: "NftTransfer",
  index: 35,
  crate: "pallet_ajuna_nft_transfer",
  calls: `
    set_collection_id { collection_id: u32 } // Names the collection that NFTs are minted in.
    set_service_account { service_account: AccountId } // Names the account that uploads to IPFS. Root only.
    store_prepared_as_nft { asset_id: u32 } // Turns a prepared asset into an NFT.
    recover_asset_from_nft { asset_id: u32 } // Burns the NFT, and unlocks the asset.
    prepare_asset { asset_id: u32 } // Locks an asset, and pays the service to upload it.
    unprepare_asset { asset_id: u32 } // Withdraws the request. The asset stays locked.
    prepare_ipfs { asset_id: u32, url: BoundedVec<u8> } // Records where an asset was uploaded. The service only.`,
  events: `
    CollectionIdSet { collection_id: u32 }
    ServiceAccountSet { service_account: AccountId }
    PreparedAvatar { asset_id: u32 } | UnpreparedAvatar { asset_id: u32 }
    PreparedIpfsUrl { url: BoundedVec<u8> }
    ItemStored { collection_id: u32, item_id: u32, owner: AccountId }
    ItemRestored { collection_id: u32, item_id: u32, owner: AccountId }`,
  errors: `
    CollectionIdNotSet // The organizer has named no collection.
    AssetAlreadyPrepared // The asset is prepared already.
    AssetUnprepared // The asset has not been prepared.
    EmptyIpfsUrl // The asset has no IPFS address yet.
    DuplicateItemCode // Two attributes of the NFT share a code.
    UnknownItem // There is no such NFT.
    UnknownClaim // There is no such claim.
    NoServiceAccount // No account uploads to IPFS.
    NftNotOwned // The NFT is not the caller's.
    NftOutsideOfChain // The asset has no NFT on this chain.
    NftTransferClosed // Transfers are closed.
    ItemRestoreFailure // The asset could not be read from the NFT.`,
  storage: `
    CollectionId: u32?
    ServiceAccount: AccountId?
    Preparation[Identity u32]: BoundedVec<u8>? // A prepared asset's IPFS address, empty until it is uploaded.
    NftStatuses[Identity u32, Identity u32]: NftStatus? // By collection and asset id.`,
  types: { "pallet_ajuna_nft_transfer::pallet::NftStatus": "Stored | Uploaded" },
};
