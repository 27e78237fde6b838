// Empties the guest into another account. It goes by what the chain holds, so running it again finishes the job.
import type { Receipt, SendOptions } from "../../protocol/areas/core.ts";
import type { GuestMove } from "../../protocol/areas/guest.ts";
import { parseAddress } from "../../schema/address.ts";
import { equalBytes, fromHex } from "../../schema/bytes.ts";
import { type Value, variant } from "../../schema/value.ts";
import { readAccount } from "../chain/accounts.ts";
import type { Chain } from "../chain/chain.ts";
import { readFresh } from "../chain/fresh-read.ts";
import { existentialDeposit } from "../chain/names.ts";
import { palletInRole } from "../chain/roles.ts";
import { pagesOf } from "../chain/storage.ts";
import type { Signer } from "../keys/signer.ts";
import { BridgeError, describeError } from "../support/errors.ts";
import { field, integerOf } from "../support/fields.ts";
import { within } from "../support/waiting.ts";
import { batchOf, callOf } from "../transactions/calls.ts";
import { dryRunSigned } from "../transactions/dry-run.ts";
import type { Guard } from "../transactions/guard.ts";
import type { Caller } from "../transactions/outcome.ts";
import type { Turn } from "../transactions/queue.ts";
import { type Intent, send } from "../transactions/send.ts";
import { endSession } from "./end-session.ts";
import { readAssetsBySeason, readTokens, type SeasonAssets } from "./guest-holdings.ts";
import type { Session } from "./session.ts";

export interface GuestOrder {
  address: string;
  payment: Value;
  options: SendOptions;
}

/** Each takes up to three calls, and a batch must fit a parachain's block with room to spare. */
const ASSETS_A_BATCH = 20;
/** A game that goes on making moves must not keep this going for ever. */
const MOST_ROUNDS = 3;

/** Sends the calls, and gives the chain's own "no", if it says that. Any other failure is thrown. */
type TrySend = (calls: Value[]) => Promise<BridgeError | undefined>;

/** `session` is the guest's, active or not. */
export async function moveGuest(
  session: Session,
  signer: Signer,
  order: GuestOrder,
  caller: Caller,
): Promise<GuestMove> {
  const { transactions, queue } = session;
  const { chain } = transactions;
  const { payment, options } = order;
  const { signal } = caller;
  const to = parseAddress(order.address);
  if (to.length !== signer.account.length)
    throw new BridgeError("InvalidAddress", "The address is of another kind than the guest's.");
  if (equalBytes(to, signer.account))
    throw new BridgeError("InvalidArgument", "That is the guest's own address. Give the wallet's.");

  const canBatch = palletInRole(chain, chain.runtime, "utility") !== undefined;
  const intentOf = (call: Value): Intent => ({
    signer,
    options,
    compose: () => call,
    guard: dryRunGuard(chain),
    progress: caller.progress,
  });
  const trySend: TrySend = async ([first = null, ...others]) => {
    if (others.length > 0 && !canBatch) return (await trySend([first])) ?? trySend(others);
    try {
      await transactions.submit(intentOf(others.length > 0 ? batchOf([first, ...others]) : first), caller);
      return undefined;
    } catch (error) {
      if (error instanceof BridgeError && ["CallFailed", "RuleFailed"].includes(error.code)) return error;
      throw error;
    }
  };

  /** In the guest's turn, and after all that it has sent, so that no move is left that could add to what is found. */
  const finalAssets = async (turn: Turn): Promise<SeasonAssets[]> => {
    await turn.after(() => true);
    await queue.awaitFinality(() => true, turn.signal);
    return within(
      readFresh(chain, () => readAssetsBySeason(chain, signer.account)),
      turn,
    );
  };

  const result = { moved: [] as bigint[], unmoved: [] as GuestMove["unmoved"][number][], balance: 0n };
  let unmovedTokens: Value[] = [];

  const moveSeason = async (held: SeasonAssets): Promise<void> => {
    // A refusal that would meet each later asset too, which is then spared the attempt.
    let barrier = await unlockTransfers(trySend, held, payment);
    for (const page of pagesOf(held.assets, canBatch ? ASSETS_A_BATCH : 1)) {
      const callsFor = (asset: SeasonAssets["assets"][number]): Value[] => transferCalls(asset, to, payment);
      if (!barrier && page.length > 1 && !(await trySend(page.flatMap(callsFor)))) {
        result.moved.push(...page.map(({ id }) => id));
        continue;
      }
      for (const asset of page) {
        const refusal = barrier ?? (await trySend(callsFor(asset)));
        if (refusal) result.unmoved.push({ id: asset.id, failure: describeError(refusal) });
        else result.moved.push(asset.id);
        const isFull = refusal?.details.errorName === "MaxOwnershipReached" && !asset.isLocked;
        if (isFull || isUnpaidFee(refusal)) barrier = refusal;
      }
    }
  };

  const moveTokens = async (): Promise<void> => {
    const tokens = await within(
      readFresh(chain, () => readTokens(chain, signer.account)),
      caller,
    );
    // Most tokens can go only to an account that exists.
    if (tokens.length > 0 && !(await readAccount(chain.node, await chain.stateAt(), to)).exists) {
      const minimum = existentialDeposit(chain.runtime);
      if (!(await trySend([callOf("balances", "transfer_keep_alive", to, minimum)]))) result.balance += minimum;
    }
    unmovedTokens = [];
    for (const { pallet, id, amount } of tokens)
      if (await trySend([variant(pallet.name, variant("transfer", [id, to, amount]))])) unmovedTokens.push(id);
  };

  /** Tells whether it is done. It is not where an asset has arrived, which the balance must first pay to move. */
  const moveBalance = async (): Promise<boolean> => {
    const intent = intentOf(callOf("balances", "transfer_all", to, false));
    try {
      const transaction = await queue.inTurn({ signal }, async (turn) =>
        (await finalAssets(turn)).length > 0 ? undefined : send(turn, intent),
      );
      if (transaction)
        result.balance += amountIn(await transactions.receipt(transaction, caller, options.waitForFinality));
      return transaction !== undefined;
    } catch (error) {
      // What is left is less than the fee for sending it.
      if (error instanceof BridgeError && error.code === "CannotPayFee") return true;
      throw error;
    }
  };

  for (let round = 0; round < MOST_ROUNDS; round++) {
    for (const held of await queue.inTurn({ signal }, finalAssets)) await moveSeason(held);
    if (result.unmoved.length > 0) break;
    // That brings home the allowance and the proxy's deposit.
    await endSession(session, signer, caller).catch((error) => {
      if (!(error instanceof BridgeError && error.code === "StoredKeyUnreadable")) throw error;
    });
    await moveTokens();
    if (await moveBalance()) break;
  }
  return { ...result, unmovedTokens };
}

/** The guest signs with no prompt, so the node can try each transaction before it is paid for. */
function dryRunGuard(chain: Chain): Guard {
  return {
    isStrict: false,
    check: async (state, { extrinsic, isFirst }) =>
      isFirst ? dryRunSigned(chain, state, fromHex(extrinsic)).catch(() => undefined) : undefined,
  };
}

function transferCalls(
  { id, isListed, isLocked }: SeasonAssets["assets"][number],
  to: Uint8Array,
  payment: Value,
): Value[] {
  return [
    ...(isListed ? [callOf("sage", "remove_asset_price", id)] : []),
    ...(isLocked ? [callOf("sage", "unlock_asset", id)] : []),
    callOf("sage", "transfer_asset", to, id, payment),
  ];
}

async function unlockTransfers(trySend: TrySend, held: SeasonAssets, payment: Value): Promise<BridgeError | undefined> {
  const unlock = (target: string, paidWith: Value): Promise<BridgeError | undefined> =>
    trySend([callOf("sage", "unlock_feature", target, "TransferAsset", held.season, paidWith)]);
  if (held.canTransfer || (held.mayUnlockFree && !(await unlock("OneselfFree", null)))) return undefined;
  return unlock("OneselfPaying", payment);
}

/** What the token pallets answer for a season's fee that the guest lacks. */
function isUnpaidFee(refusal: BridgeError | undefined): boolean {
  return /^(Token\..*|NoAccount|BalanceLow|Unknown)$/.test(refusal?.details.errorName ?? "");
}

function amountIn({ events }: Receipt): bigint {
  return integerOf(field(events.find(({ name }) => name === "Transfer")?.fields, "amount"));
}
