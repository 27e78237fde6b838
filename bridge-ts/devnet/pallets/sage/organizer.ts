import type { Value, VariantValue } from "../../../schema/value.ts";
import { type Account, type Calls, ensureRoot } from "../../runtime/execution.ts";
import { ensureOrganizer } from "./accounts.ts";

export const organizerCalls: Calls = {
  set_organizer({ sage }, origin, { organizer }: { organizer: Account }) {
    ensureRoot(origin);
    sage.set("Organizer", [], organizer);
    sage.emit("OrganizerSet", organizer);
  },
  update_general_config(block, origin, { new_config }: { new_config: Value }) {
    ensureOrganizer(block, origin);
    block.sage.set("GeneralConfigStore", [], new_config);
    block.sage.emit("UpdatedGeneralConfig", new_config);
  },
  update_transition_config(block, origin, { new_config }: { new_config: Value }) {
    ensureOrganizer(block, origin);
    block.sage.set("TransitionConfigStore", [], new_config);
    block.sage.emit("UpdatedTransitionConfig", new_config);
  },
  update_unlock_rule(block, origin, args: { season_id: number; feature: Value; unlock_rule: Value }) {
    ensureOrganizer(block, origin);
    block.sage.set("SeasonUnlocks", [args.season_id, args.feature], args.unlock_rule);
    block.sage.emit("UpdatedUnlockRule", args.season_id, args.feature, args.unlock_rule);
  },
  update_asset_filter(block, origin, { season_id, filter }: { season_id: number; filter: VariantValue }) {
    ensureOrganizer(block, origin);
    block.sage.set(`Season${filter.$variant}Filters`, [season_id], filter.value);
    block.sage.emit(`Updated${filter.$variant}Filter`, season_id, filter.value);
  },
};
