// `buy_asset` pays whatever the price is when it runs, so the buyer's limit is kept here, as late as it can be.
import type { SendOptions } from "../../protocol/areas/core.ts";
import type { Value } from "../../schema/value.ts";
import type { BlockState, Chain } from "../chain/chain.ts";
import { gameOf } from "../chain/game.ts";
import type { Signer } from "../keys/signer.ts";
import { BridgeError } from "../support/errors.ts";
import { type Guard, nothingSent, type StoredGuard } from "../transactions/guard.ts";
import type { Intent } from "../transactions/send.ts";
import { listingsOf, notForSale } from "./listings.ts";
import { viewAt } from "./view.ts";

export interface Purchase {
  call: Value;
  id: bigint;
  maxPrice: bigint;
  options: SendOptions;
}

export const PRICE_GUARD = "price";

export function purchaseIntent(chain: Chain, signer: Signer, { call, id, maxPrice, options }: Purchase): Intent {
  const pallet = gameOf(chain, chain.runtime).pallet.name;
  const stored = { kind: PRICE_GUARD, pallet, id: String(id), maxPrice: String(maxPrice) };
  return {
    signer,
    options,
    compose: () => call,
    guard: priceGuard(chain, stored),
    async check(state) {
      const refusal = await checkPrice(chain, state, stored);
      if (refusal) throw nothingSent(refusal);
    },
  };
}

export function priceGuard(chain: Chain, stored: StoredGuard): Guard {
  return { stored, isStrict: true, check: (state) => checkPrice(chain, state, stored) };
}

async function checkPrice(chain: Chain, state: BlockState, stored: StoredGuard): Promise<BridgeError | undefined> {
  const [id, maxPrice] = [stored.id, stored.maxPrice].map((text) => BigInt(text as string)) as [bigint, bigint];
  const [listing] = await listingsOf(viewAt(chain, state, stored.pallet), [id]);
  if (!listing) return notForSale(id);
  if (listing.price <= maxPrice) return undefined;
  return new BridgeError("PriceRaised", `Asset ${id} now costs ${listing.price}, not ${maxPrice}.`);
}
