/**
 * The public types of the namespace SageUnity. A game has that namespace and the generated one in scope together, so a
 * generated type never takes one of these names. A test compares the list with the package.
 */
export const SDK_NAMES: ReadonlySet<string> = new Set(
  `AccountBalance ChainBlock ChainExtrinsic SageAddresses TokenAmount UnsignedTransaction
  AccountId AssetId AssetKind AssetRecord BlockHeader CallEstimate ChainEvent ChainInfo ChainView
  ConnectionStatus EventKind ISageTransport LayoutRole LiveChainView PendingTransaction Sage SageAsset
  SageCall SageChain SageClient SageDevnet SageEndpoint SageError SageErrorCode SageException SageGame
  SageHex SageHost SageInventory SageOperation SageOptions SagePayment SageStage SageSubscription
  SageTransition SageValue SageValueKind SageVoid SageWallet SignedMessage SignInChallenge StorageEntry StoragePage
  StorageQuery TransactionOptions TransactionReceipt TransitionResult TypeLayout WalletAccount
  WalletInfo
  AffiliateFee AffiliateStatus CostEstimate InventoryStatus MarketListing MarketPage MarketPurchase MarketQuery
  MarketSale MarketView NftInfo NftState OrganizerSettings SageAffiliates SageArea SageFeature SageMarket SageNfts
  SageOrganizer SageSeasons SageTournaments SeasonFees SeasonInfo SeasonPhase SeasonSchedule SeasonUpdate
  TournamentConfig TournamentInfo TournamentPhase TournamentPrize UnlockRule
  CorrectionReason PredictedInventory PredictedResult PredictionContext PredictionCorrection PredictionExtensions
  SageSession SessionInfo SessionOptions TransitionCheck UnknownValue
  GuestInfo GuestMove KeyScheme MessageWrapping PrivateKeyFormat SageGuest SageHash SageKey SageKeys SagePublicKey
  SageSignature SignatureOptions UnmovedAsset
  SageWorld SageWorldView
  SageAssetSpawner SageAssetView SageConnector SageSettings`.split(/\s+/),
);
