// What the chain holds of a play session: the key's proxy types, and what is left of its allowance.
import { fromHex, toHex } from "../../schema/bytes.ts";
import type { Value } from "../../schema/value.ts";
import { accountInfoIn, accountSlot } from "../chain/accounts.ts";
import type { BlockState, Chain } from "../chain/chain.ts";
import { palletNamed } from "../chain/roles.ts";
import { readStorage, type Slot, type StorageValues, slot, valueIn, watchStorage } from "../chain/storage.ts";
import { isAccount } from "../sage/assets.ts";
import { BridgeError } from "../support/errors.ts";
import { field, integerOf, variantName } from "../support/fields.ts";
import type { Guard, StoredGuard } from "../transactions/guard.ts";

export interface Grant {
  proxyTypes: string[];
  remaining: bigint;
}

export const NO_GRANT: Grant = { proxyTypes: [], remaining: 0n };
export const GRANT_GUARD = "session";

export interface GrantReading {
  grant: Grant;
  /** Reports each later change, until the function that it gives is called. */
  watch(onChange: (grant: Grant) => void): () => void;
}

export async function readGrant(
  chain: Chain,
  { header, runtime }: BlockState,
  player: Uint8Array,
  key: Uint8Array,
): Promise<GrantReading> {
  const proxies = slot(runtime, palletNamed(chain, runtime, "@proxy"), "Proxies", player);
  const account = accountSlot(runtime, key);
  const values = await readStorage(chain.node, [proxies, account], header.hash);
  return {
    grant: grantIn(values, proxies, account, key),
    watch: (onChange) =>
      watchStorage(chain.node, [proxies.key, account.key], (changes) => {
        for (const [changed, value] of changes) {
          if (value) values.set(changed, value);
          else values.delete(changed);
        }
        onChange(grantIn(values, proxies, account, key));
      }),
  };
}

function grantIn(values: StorageValues, proxies: Slot, account: Slot, key: Uint8Array): Grant {
  const own = ((field(valueIn(values, proxies), 0) ?? []) as Value[]).filter(
    (each) => isAccount(field(each, "delegate"), key) && integerOf(field(each, "delay")) === 0n,
  );
  return {
    proxyTypes: own.flatMap((each) => variantName(field(each, "proxy_type")) ?? []),
    remaining: accountInfoIn(values, account).free,
  };
}

export function storedGrant(player: Uint8Array, key: Uint8Array, { proxyTypes, remaining }: Grant): StoredGuard {
  const accounts = { player: toHex(player), key: toHex(key) };
  return { kind: GRANT_GUARD, ...accounts, proxyTypes: proxyTypes.join(), remaining: String(remaining) };
}

/** A start holds only what the grant lacked. On another grant it would fail, or pay the allowance twice. */
export function grantGuard(chain: Chain, stored: StoredGuard): Guard {
  const { player = "", key = "", proxyTypes, remaining = "0" } = stored;
  return {
    stored,
    isStrict: true,
    async check(state) {
      const { grant } = await readGrant(chain, state, fromHex(player), fromHex(key));
      if (grant.proxyTypes.join() === proxyTypes && grant.remaining <= BigInt(remaining)) return undefined;
      return new BridgeError(
        "TransactionRejected",
        "The session has changed on chain since it was read. Start it again.",
      );
    },
  };
}
