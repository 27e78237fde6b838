// Seasons, tournaments, affiliates, NFTs and the organizer's settings, each as it is at one block.
// A part that C# also sends, such as a season's fees, travels as a value, and its class is written by hand.
import { value } from "../dynamic-value.ts";
import {
  amount,
  assetId,
  bool,
  choice,
  doc,
  type Infer,
  i32,
  list,
  method,
  none,
  optional,
  record,
  text,
  u32,
} from "../wire.ts";
import { assetRecord } from "./assets.ts";

export const seasonPhase = choice(
  "SeasonPhase",
  {
    Upcoming: [0, "It has not begun."],
    Early: [1, "It is active, between its early start and its start."],
    Active: [2, "It is active."],
    Ended: [3, "It has ended. Play goes on under its fees until another begins."],
    Interrupted: [4, "The organizer has ended it early. Once another season begins, it counts as Ended."],
  },
  "Where a season stands.",
);

export const seasonInfo = record(
  "SeasonInfo",
  {
    id: doc(u32, "The season's id."),
    name: doc(text, "Its name, which may be empty."),
    description: doc(text, "Its description, which may be empty."),
    phase: doc(seasonPhase, "Where it stands."),
    isCurrent: doc(bool, "Whether new assets are minted in it."),
    tradeFilter: doc(value, "The game's filter that its assets must pass to be listed. None passes all."),
    transferFilter: doc(value, "The game's filter that its assets must pass to be transferred. None passes all."),
    config: value,
    blocks: value,
    tradeRule: value,
    transferRule: value,
  },
  "A season.",
);
export type SeasonInfo = Infer<typeof seasonInfo>;

export const tournamentPhase = choice(
  "TournamentPhase",
  {
    Upcoming: [0, "It has not begun."],
    Active: [1, "Assets are being ranked."],
    Claim: [2, "The pot is fixed, and winners may claim."],
    Ended: [3, "It is over, and nothing can be claimed."],
  },
  "Where a tournament stands.",
);

export const tournamentPrize = record(
  "TournamentPrize",
  {
    id: doc(assetId, "The asset's id."),
    rank: doc(optional(i32), "Its place, from 0, or null for the golden duck."),
    owner: doc(optional(text), "Who holds the asset now, and may claim; null if it has been consumed."),
    snapshot: doc(optional(assetRecord), "The asset as it was when it was ranked. Null for the golden duck."),
    reward: doc(amount, "Its share of the pot."),
    claimedBy: doc(optional(text), "Who has claimed the reward, or null."),
  },
  "An asset that wins part of a tournament's pot.",
);
export type TournamentPrize = Infer<typeof tournamentPrize>;

export const tournamentInfo = record(
  "TournamentInfo",
  {
    season: doc(u32, "Its season, which the chain calls its category."),
    id: doc(u32, "Its number in that season, from 0."),
    phase: doc(tournamentPhase, "Where it stands."),
    pot: doc(amount, "What is to be shared: an estimate until the claim period, and zero after it."),
    rankings: doc(list(tournamentPrize), "The ranked assets, best first."),
    goldenDuck: doc(optional(tournamentPrize), "The golden duck, or null."),
    settings: value,
  },
  "A tournament.",
);
export type TournamentInfo = Infer<typeof tournamentInfo>;

export const affiliateStatus = record(
  "AffiliateStatus",
  {
    address: doc(text, "The account's address."),
    affiliateId: doc(optional(u32), "The id under which others join it, or null if it is no affiliator."),
    isBlocked: doc(bool, "Whether it may not become an affiliator."),
    affiliateCount: doc(u32, "How many accounts have joined directly under it."),
    upline: doc(list(text), "The addresses that share its fees, nearest first."),
  },
  "An account's place among affiliates.",
);

export const nftState = choice(
  "NftState",
  {
    None: [0, "It is neither prepared nor an NFT."],
    Preparing: [1, "It is locked, and waits for the service to upload it."],
    Prepared: [2, "It has its address, and can be stored."],
    Stored: [3, "It is an NFT on this chain, and can be recovered."],
    Uploaded: [4, "Its NFT has left this chain."],
  },
  "How far an asset has come on its way to being an NFT.",
);

export const nftInfo = record(
  "NftInfo",
  {
    state: doc(nftState, "How far it has come."),
    url: doc(optional(text), "Where the service has uploaded it, while the chain keeps that; otherwise null."),
    collection: doc(optional(u32), "The collection that NFTs are minted in, or null if none is set."),
    service: doc(optional(text), "The address of the service that uploads, or null if none is set."),
  },
  "An asset as an NFT.",
);

export const gameSettings = record(
  "OrganizerSettings",
  {
    organizer: doc(optional(text), "The organizer's address, or null."),
    isTradeOpen: doc(bool, "Whether the market is open."),
    isTransferOpen: doc(bool, "Whether assets can be transferred."),
    transitionConfig: doc(value, "The game's own settings."),
    keepsConfigApart: bool,
  },
  "What the organizer has set for the whole game.",
);

/** The current season, unless an id is given. */
export const seasonsRead = method("seasons.read", { id: optional(u32) }, optional(seasonInfo));
export const seasonsList = method("seasons.list", {}, list(seasonInfo));
export const seasonsWatch = method("seasons.watch", {}, none, { update: optional(seasonInfo) });
export const tournamentsCurrent = method("tournaments.current", { season: optional(u32) }, optional(tournamentInfo));
export const tournamentsList = method("tournaments.list", { season: optional(u32) }, list(tournamentInfo));
export const tournamentsWatch = method("tournaments.watch", { season: optional(u32) }, none, {
  update: optional(tournamentInfo),
});
export const affiliatesStatus = method("affiliates.status", { address: optional(text) }, affiliateStatus);
export const nftsRead = method("nfts.read", { id: assetId }, nftInfo);
export const organizerRead = method("organizer.read", {}, gameSettings);
