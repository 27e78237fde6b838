// What rules do with assets: read them, mint and consume them, and move their funds.
import type { GameModel } from "../schema/game.ts";
import type { Expression, ExpressionOf, RuleType, Site } from "../schema/rule-tree.ts";
import { BALANCE, ruleTypeOf } from "../schema/rule-types.ts";
import type { TypeId } from "../schema/types.ts";
import { withinType } from "./conform.ts";
import { oneOf } from "./flow.ts";
import { extreme, less, sum } from "./operators.ts";
import { check, detailAt, fail, type RuleInput, type Run, type Slot } from "./run.ts";
import { showInteger } from "./show.ts";
import { anyOf, both, either, equal, isList, not, type RuleValue, UNKNOWN, Unknown } from "./unknown.ts";

const assetTypes = new WeakMap<GameModel["assets"], Map<string, TypeId>>();

export function assetTypeOf({ assets }: GameModel, kind: string): TypeId {
  const byName = assetTypes.get(assets) ?? new Map(assets.map(({ name, type }) => [name, type]));
  assetTypes.set(assets, byName);
  const type = byName.get(kind);
  if (type === undefined) throw new Error(`The game has no asset ${kind}.`);
  return type;
}

export const structOf = (game: GameModel, kind: string): RuleType => ruleTypeOf(game.types, assetTypeOf(game, kind));

/** A game's `AccountId` has 32 bytes. A shorter account is followed by zeros. */
export function accountValue(account: Uint8Array | undefined): RuleValue {
  if (!account || account.length === 32) return account ?? UNKNOWN;
  const padded = new Uint8Array(32);
  padded.set(account.subarray(0, 32));
  return padded;
}

export function inputSlot(run: Run, input: RuleInput, declared: string, site: Site): Slot {
  const owner = accountValue(input.owner ?? (input.ownedByCaller ? run.context.caller : undefined));
  const given = withinType(BALANCE, input.funds ?? UNKNOWN);
  // Each asset's unknown funds are an object of their own, by which `withdraw` knows them.
  const funds = given instanceof Unknown ? new Unknown(given.range) : given;
  return { ...input, declared, owner, funds, exists: true, isConsumed: false, site };
}

export function addSlot(run: Run, slot: Slot): number {
  run.state.slots.set(run.nextSlot, slot);
  return run.nextSlot++;
}

export function mint(run: Run, kind: string, fields: RuleValue, site: Site): number {
  // After an unknown condition, it is not known how many ids have been taken.
  const id = run.stepsLeft === undefined ? run.context.newId() : UNKNOWN;
  return addSlot(run, inputSlot(run, { id, kind, fields, ownedByCaller: true, funds: 0n }, kind, site));
}

/** Acts on the asset that an expression gave. If that is unknown, it acts on each that it may be. */
export function withSlot(
  run: Run,
  type: RuleType,
  asset: RuleValue,
  act: (slot: Slot, key: number) => RuleValue,
): RuleValue {
  const on = (key: number): RuleValue => act(run.state.slots.get(key) as Slot, key);
  if (!(asset instanceof Unknown)) return on(Number(asset));
  const possible = [...run.state.slots].filter(
    ([key, { declared }]) => "name" in type && declared === type.name && equal(asset, key) !== false,
  );
  // With none, the way to here is one that the chain cannot take.
  if (possible.length === 0) return UNKNOWN;
  const ways = possible.map(([key]) => on.bind(undefined, key));
  return oneOf(run, ways);
}

export function updateSlot(run: Run, key: number, changes: Partial<Slot>): null {
  run.state.slots.set(key, { ...(run.state.slots.get(key) as Slot), ...changes });
  return null;
}

/** Types are checked when a field is read, or after the conditions, so that a `type_is` fails with its own error. */
export function checkType(slot: Slot, { line }: Site): void {
  if (slot.kind === slot.declared) return;
  fail(
    "WrongInputType",
    detailAt({ ...slot.site, line }, `is a \`${slot.kind}\`, and not a \`${slot.declared}\``, slot.kind),
  );
}

export function contentsOf(run: Run, asset: Expression, value: RuleValue): RuleValue {
  const read = (type: RuleType, each: RuleValue): RuleValue =>
    withSlot(run, type, each, (slot) => {
      checkPresent(run, slot, asset);
      checkType(slot, asset);
      return slot.fields;
    });
  const { type } = asset;
  if (!("item" in type)) return read(type, value);
  return isList(value) ? Array.from<RuleValue, RuleValue>(value, (each) => read(type.item, each)) : UNKNOWN;
}

/** A rule can still read an asset that it has consumed. A test reads the chain, where that asset is gone. */
function checkPresent(run: Run, slot: Slot, site: Site): void {
  if (run.takeStep && slot.isConsumed) fail("UnknownInput", detailAt(site, "no longer exists"));
}

export function assetFunction(run: Run, call: ExpressionOf<"call">, args: RuleValue[]): RuleValue {
  const [first = null, second = null] = args;
  const amount = args.at(-1) ?? null;
  const [subject, other] = call.args as [Expression, Expression];
  const actOn = (type: RuleType, asset: RuleValue): RuleValue =>
    withSlot(run, type, asset, (slot, key) => {
      switch (call.name) {
        case "id":
          return slot.id;
        case "owner":
          checkPresent(run, slot, subject);
          return slot.owner;
        case "funds":
          return slot.funds;
        case "caller_owns":
          return slot.ownedByCaller;
        case "type_is":
          return slot.kind === call.asset;
        case "consume":
          return updateSlot(run, key, { isConsumed: true });
        case "deposit":
          return deposit(run, call, key, amount);
        case "pay":
          return pay(run, call, key, second, amount);
        default:
          return withSlot(run, other.type, second, (_, to) => moveFunds(run, call, key, to, amount));
      }
    });
  if (!("item" in subject.type)) return actOn(subject.type, first);
  const { item } = subject.type;
  if (isList(first)) {
    const results = Array.from<RuleValue, RuleValue>(first, (each) => actOn(item, each));
    return call.name === "consume" ? null : results.reduce(both, true);
  }
  // An unknown list may hold any assets of its type, or none.
  for (const [key, slot] of call.name === "consume" ? run.state.slots : []) {
    if ("name" in item && slot.declared === item.name && slot.isConsumed === false)
      updateSlot(run, key, { isConsumed: UNKNOWN });
  }
  return call.name === "consume" ? null : UNKNOWN;
}

const slotAt = (run: Run, key: number): Slot => run.state.slots.get(key) as Slot;

function deposit(run: Run, site: Site, key: number, amount: RuleValue): null {
  const { bank, spendable = UNKNOWN } = run.context;
  const { id, funds } = slotAt(run, key);
  if (amount === 0n) return null;
  if (bank) bank.deposit(id as number, amount as bigint);
  else {
    const canPay = anyOf([equal(amount, 0n), not(less(sum(spendable, "+", run.state.callerGain), amount))]);
    const shown = showInteger(amount);
    check(run, canPay, "FundsUnavailable", () =>
      detailAt(site, `takes ${shown}, which the caller cannot spare`, shown),
    );
  }
  run.state.callerGain = sum(run.state.callerGain, "-", amount);
  return updateSlot(run, key, { funds: sum(funds, "+", amount) });
}

function withdraw(run: Run, site: Site, key: number, amount: RuleValue): void {
  const { funds } = slotAt(run, key);
  // One unknown value is on both sides of `pay(board, who, funds(board))`.
  const isAll = funds === amount;
  const shown = showInteger(amount);
  check(run, isAll || not(less(funds, amount)), "AssetsFundsTooLow", () =>
    detailAt(site, `takes ${shown} from an asset that holds ${showInteger(funds)}`, shown),
  );
  updateSlot(run, key, { funds: isAll ? 0n : extreme("max", sum(funds, "-", amount), 0n) });
}

export function pay(run: Run, site: Site, key: number, to: RuleValue, amount: RuleValue, isRefund = false): null {
  if (amount === 0n) return null;
  const { id, ownedByCaller } = slotAt(run, key);
  withdraw(run, site, key, amount);
  run.context.bank?.pay(id as number, Uint8Array.from(to as number[], Number), amount as bigint);
  const { state } = run;
  const isToCaller = isRefund ? ownedByCaller : equal(to, accountValue(run.context.caller));
  const gain = isToCaller instanceof Unknown ? either(amount, 0n) : isToCaller ? amount : 0n;
  state.callerGain = sum(state.callerGain, "+", gain);
  // A payment of nothing is left out, so one that may be of nothing may not happen.
  if (equal(amount, 0n) !== false) state.isPartial = true;
  else state.payments = [...state.payments, { from: id, to, amount, isRefund }];
  return null;
}

function moveFunds(run: Run, site: Site, from: number, to: number, amount: RuleValue): null {
  if (amount === 0n) return null;
  withdraw(run, site, from, amount);
  run.context.bank?.moveFunds(slotAt(run, from).id as number, slotAt(run, to).id as number, amount as bigint);
  return updateSlot(run, to, { funds: sum(slotAt(run, to).funds, "+", amount) });
}
