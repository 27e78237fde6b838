import { concatBytes, toHex, utf8 } from "../../../schema/bytes.ts";
import { type Account, type Execution, type Origin, signer } from "../../runtime/execution.ts";
import { refuse } from "../../runtime/failure.ts";
import type { PalletAccess } from "../../runtime/pallet-access.ts";

export const SAGE_ACCOUNTS = {
  treasury: utf8(""),
  /** Holds locked assets. */
  technical: utf8("technical"),
  /** Holds the funds of all assets. */
  funds: utf8("assets_funds"),
};

export function palletAccount(block: Execution, pallet: PalletAccess, suffix: Uint8Array): Account {
  const size = block.runtime.accountSize;
  const padded = concatBytes([utf8("modl"), pallet.constant("PalletId"), suffix, new Uint8Array(size)]);
  return toHex(padded.subarray(0, size));
}

export function ensureOrganizer({ sage }: Execution, origin: Origin): Account {
  const caller = signer(origin);
  const organizer = sage.get<Account | undefined>("Organizer") ?? sage.fail("OrganizerNotSet");
  return caller === organizer ? caller : refuse("BadOrigin");
}
