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
import { type Handler, handleRead, handleWatch } from "../client/handler.ts";
import { readAllSeasons, readSeason } from "../sage/seasons.ts";
import { readTournaments } from "../sage/tournaments.ts";
import { bestView, followValue, type View } from "../sage/view.ts";
import { field, textOf, variantName } from "../support/fields.ts";

const currentTournament = async (view: View, season?: number): Promise<TournamentInfo | undefined> =>
  (await readTournaments(view, season, true))[0];

export const companionHandlers: Handler[] = [
  handleRead(seasonsRead, async ({ id }, chain) => readSeason(await bestView(chain), id)),
  handleRead(seasonsList, async (_, chain) => readAllSeasons(await bestView(chain))),
  handleWatch(seasonsWatch, (_, chain, call) => followValue(chain, call, optional(seasonInfo), readSeason)),

  handleRead(tournamentsCurrent, async ({ season }, chain) => currentTournament(await bestView(chain), season)),
  handleRead(tournamentsList, async ({ season }, chain) => readTournaments(await bestView(chain), season, false)),
  handleWatch(tournamentsWatch, ({ season }, chain, call) =>
    followValue(chain, call, optional(tournamentInfo), (view) => currentTournament(view, season)),
  ),

  handleRead(affiliatesStatus, async ({ address }, chain, { client }) => {
    const view = await bestView(chain);
    const account = client.wallet.accountOr(address);
    const [state, upline] = await view.read(
      view.slot("affiliates", "Affiliators", account),
      view.slot("affiliates", "Affiliatees", account),
    );
    const status = field(state, "status") as VariantValue;
    return {
      address: view.chain.address(account),
      affiliateId: status.value === null ? undefined : Number(status.value),
      isBlocked: status.$variant === "Blocked",
      affiliateCount: Number(field(state, "affiliates")),
      upline: (upline ?? []) as string[],
    };
  }),

  handleRead(nftsRead, async ({ id }, chain) => {
    const { slot, read } = await bestView(chain);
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

  handleRead(organizerRead, async (_, chain) => {
    const { game, slot, read } = await bestView(chain);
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
