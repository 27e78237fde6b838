// Metadata names a chain's proxy types, but does not say what each allows. So only a type that is named for the game is
// taken to be both able to make its moves and narrow. `NonTransfer`, for one, need not stop `transfer_asset`.
import { variantNamed } from "../../schema/spine.ts";
import { variantsOf } from "../../schema/types.ts";
import { findNamed, listNames } from "../../schema/value.ts";
import type { Chain } from "../chain/chain.ts";
import { findGame } from "../chain/game.ts";
import { named } from "../chain/names.ts";
import { palletNamed } from "../chain/roles.ts";
import type { Runtime } from "../chain/runtimes.ts";
import { BridgeError } from "../support/errors.ts";

export function chooseProxyType(chain: Chain, runtime: Runtime, wanted: string | undefined): string {
  const addProxy = variantNamed(variantsOf(runtime.types, palletNamed(chain, runtime, "@proxy").calls), "add_proxy");
  const all = variantsOf(runtime.types, addProxy?.fields[1]?.type);
  if (wanted !== undefined) return named(all, wanted, "proxy type").name;
  const pallet = findGame(chain, runtime)?.pallet.name;
  const narrowestFirst = pallet === undefined ? [] : [pallet, pallet.replace("Sage", ""), "Sage", "Game"];
  const [found] = narrowestFirst.flatMap((name) => findNamed(all, name) ?? []);
  if (found) return found.name;
  throw new BridgeError(
    "NoNarrowProxy",
    `None of this chain's proxy types (${listNames(all)}) is named for the game. Any would let the session key ` +
      "control the player's whole account. The safe way is a funded guest account: Sage.Wallet.ConnectGuest. " +
      "To use one of these types all the same, name it in SessionOptions.ProxyType.",
  );
}
