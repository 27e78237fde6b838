import {
  affiliatesStatus,
  nftsRead,
  organizerRead,
  seasonInfo,
  seasonsList,
  seasonsRead,
  seasonsWatch,
  type TournamentInfo,
  tournamentInfo,
  tournamentsCurrent,
  tournamentsList,
  tournamentsWatch,
} from "../../protocol/areas/companions.ts";
import { optional } from "../../protocol/wire.ts";
import type { VariantValue } from "../../schema/value.ts";
import { optionalSlot } from "../chain/storage.ts";
import { type Handler, handle } from "../handler.ts";
import { readAllSeasons, readSeason } from "../sage/seasons.ts";
import { readTournaments } from "../sage/tournaments.ts";
import { accountIn, bestView, followValue, type View } from "../sage/view.ts";
import { field, textOf, variantName } from "../support/fields.ts";

const currentTournament = async (view: View, season?: number): Promise<TournamentInfo | undefined> =>
  (await readTournaments(view, season, true))[0];

export const companionHandlers: Handler[] = [
  handle(seasonsRead, async ({ id }, call) => readSeason(await bestView(call), id)),
  handle(seasonsList, async (_, call) => readAllSeasons(await bestView(call))),
  handle(seasonsWatch, (_, call) => followValue(call, optional(seasonInfo), readSeason)),

  handle(tournamentsCurrent, async ({ season }, call) => currentTournament(await bestView(call), season)),
  handle(tournamentsList, async ({ season }, call) => readTournaments(await bestView(call), season, false)),
  handle(tournamentsWatch, ({ season }, call) =>
    followValue(call, optional(tournamentInfo), (view) => currentTournament(view, season)),
  ),

  handle(affiliatesStatus, async ({ address }, call) => {
    const view = await bestView(call);
    const account = accountIn(view, address);
    const [state, upline] = await view.read(
      view.slot("affiliates", "Affiliators", account),
      view.slot("affiliates", "Affiliatees", account),
    );
    const status = field(state, "status") as VariantValue;
    return {
      address: view.session.address(account),
      affiliateId: status.value === null ? undefined : Number(status.value),
      isBlocked: status.$variant === "Blocked",
      affiliateCount: Number(field(state, "affiliates")),
      upline: (upline ?? []) as string[],
    };
  }),

  handle(nftsRead, async ({ id }, call) => {
    const { slot, read } = await bestView(call);
    const [collection = null, service, preparation] = await read(
      slot("nfts", "CollectionId"),
      slot("nfts", "ServiceAccount"),
      slot("nfts", "Preparation", id),
    );
    const [status] = collection === null ? [] : await read(slot("nfts", "NftStatuses", collection, id));
    const url = textOf(preparation) || undefined;
    const early = url ? "Prepared" : preparation ? "Preparing" : "None";
    return {
      state: (variantName(status) as "Stored" | "Uploaded" | undefined) ?? early,
      url,
      collection: collection === null ? undefined : Number(collection),
      service: (service as string | null) ?? undefined,
    } as const;
  }),

  handle(organizerRead, async (_, call) => {
    const { game, slot, read } = await bestView(call);
    const apart = optionalSlot(game.runtime, game.pallet, "TransitionConfigStore");
    const [organizer, general, config] = await read(
      slot("sage", "Organizer"),
      slot("sage", "GeneralConfigStore"),
      apart,
    );
    return {
      organizer: (organizer as string | null) ?? undefined,
      isTradeOpen: field(general, "trade", "open") === true,
      isTransferOpen: field(general, "transfer", "open") === true,
      transitionConfig: config ?? field(general, "transition"),
      keepsConfigApart: apart !== undefined,
    };
  }),
];
