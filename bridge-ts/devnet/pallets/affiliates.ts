import { type Value, type VariantValue, variant } from "../../schema/value.ts";
import { type Account, type Calls, type Execution, signer } from "../runtime/execution.ts";
import { ensureOrganizer } from "./sage/accounts.ts";

interface Affiliator {
  status: VariantValue;
  affiliates: number;
}

export const affiliateCalls: Calls = {
  enable_affiliator({ affiliates }, origin, { target }: { target: Account | null }) {
    const caller = signer(origin);
    const account = target ?? caller;
    const state = affiliates.get<Affiliator>("Affiliators", account);
    affiliates.ensure(state.status.$variant !== "Blocked", "CannotAffiliateBlocked");
    if (state.status.$variant === "Affiliatable") return;
    const id = affiliates.get<number>("NextAffiliateId");
    affiliates.set("NextAffiliateId", [], id + 1);
    affiliates.set("AffiliateIdMapping", [id], account);
    affiliates.set("Affiliators", [account], { ...state, status: variant("Affiliatable", id) });
    affiliates.emit("AccountMarkedAsAffiliatable", account, id);
  },
  add_affiliation(block, origin, args: { target_affiliatee: Account | null; affiliate_id: number }) {
    const { affiliates } = block;
    const joiner = signer(origin);
    affiliates.ensure(args.target_affiliatee === null, "AffiliateOthersOnlyWhiteListed");
    const affiliator =
      affiliates.get<Account | undefined>("AffiliateIdMapping", args.affiliate_id) ??
      affiliates.fail("AffiliatorNotFound");
    affiliates.ensure(affiliator !== joiner, "CannotAffiliateSelf");
    affiliates.ensure(stateOf(block, joiner).affiliates === 0, "CannotAffiliateToExistingAffiliator");
    affiliates.ensure(!affiliates.has("Affiliatees", joiner), "CannotAffiliateAlreadyAffiliatedAccount");
    affiliates.ensure(stateOf(block, affiliator).status.$variant === "Affiliatable", "TargetAccountIsNotAffiliatable");
    const upline = [affiliator, ...uplineOf(block, affiliator)];
    affiliates.set("Affiliatees", [joiner], upline.slice(0, affiliates.constant<number>("AffiliateMaxLevel")));
    count(block, affiliator, 1);
    affiliates.emit("AccountAffiliated", joiner, affiliator);
  },
  remove_affiliation(block, origin, { account }: { account: Account }) {
    ensureOrganizer(block, origin);
    const [nearest] = uplineOf(block, account);
    if (nearest) count(block, nearest, -1);
    block.affiliates.remove("Affiliatees", account);
    block.affiliates.emit("AccountUnaffiliated", account);
  },
  set_rule_for(block, origin, { rule_id, rule }: { rule_id: Value; rule: Uint8Array }) {
    const { affiliates } = block;
    ensureOrganizer(block, origin);
    affiliates.ensure(!affiliates.has("AffiliateRules", rule_id), "ExtrinsicAlreadyHasRule");
    affiliates.set("AffiliateRules", [rule_id], rule);
    affiliates.emit("RuleAdded", rule_id);
  },
  clear_rule_for(block, origin, { rule_id }: { rule_id: Value }) {
    ensureOrganizer(block, origin);
    block.affiliates.remove("AffiliateRules", rule_id);
    block.affiliates.emit("RuleCleared", rule_id);
  },
};

/** Each account of the payer's upline, nearest first, with its percentage of the fee that the rule is for. */
export function affiliateShares(block: Execution, payer: Account, ruleId: Value): [Account, number][] {
  const upline = block.affiliates.pallet ? uplineOf(block, payer) : [];
  if (upline.length === 0) return [];
  const rule = block.affiliates.get<Uint8Array | undefined>("AffiliateRules", ruleId);
  return upline.map((account, level) => [account, rule?.[level] ?? 0]);
}

const stateOf = ({ affiliates }: Execution, who: Account): Affiliator => affiliates.get("Affiliators", who);

function uplineOf({ affiliates }: Execution, who: Account): Account[] {
  return affiliates.get<Account[] | undefined>("Affiliatees", who) ?? [];
}

function count(block: Execution, who: Account, change: number): void {
  const state = stateOf(block, who);
  block.affiliates.set("Affiliators", [who], { ...state, affiliates: Math.max(0, state.affiliates + change) });
}
