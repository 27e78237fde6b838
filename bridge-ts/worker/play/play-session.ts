// Starts and ends play sessions. The key is stored before it is funded, and forgotten only once a final block shows that
// it holds nothing, so a reload at any point loses neither the allowance nor the means to remove the proxy.
import type { Receipt, SendOptions } from "../../protocol/areas/core.ts";
import type { SessionRequest } from "../../protocol/areas/play-session.ts";
import { variantNamed } from "../../schema/spine.ts";
import { variantsOf } from "../../schema/types.ts";
import { type Value, variant } from "../../schema/value.ts";
import { constantOf } from "../chain/names.ts";
import type { Runtime } from "../chain/runtimes.ts";
import type { Call } from "../handler.ts";
import { randomKey } from "../keys/key.ts";
import type { KeySet } from "../keys/sealed.ts";
import { until } from "../support/emitter.ts";
import { asBridgeError, BridgeError, ignore } from "../support/errors.ts";
import { integerOf } from "../support/fields.ts";
import { within } from "../support/waiting.ts";
import { accountSize } from "../tx/estimate.ts";
import { type Flight, flightsOf } from "../tx/flight.ts";
import { awaitOutcome, receiptConclusion } from "../tx/outcome.ts";
import { inTurn } from "../tx/queue.ts";
import { type Order, signAndSend } from "../tx/send.ts";
import type { Signer } from "../wallet/signer.ts";
import { chooseProxyType } from "./proxy-type.ts";
import { asProxy, type Delegate, delegateFor, hasExpired, loadSeat, type Seat, seatOf, type Terms } from "./seat.ts";

const UNTIL_FINAL: SendOptions = { tip: 0n, waitForFinality: true };

const callOf = (role: string, name: string, ...args: Value[]): Value => variant(`@${role}`, variant(name, args));
const batchOf = (calls: Value[]): Value => callOf("utility", "batch_all", calls);
const grant = (name: string, key: Signer, type: string): Value => callOf("proxy", name, key.account, variant(type), 0);

async function send(call: Call, order: Order): Promise<Receipt> {
  const { session, flight } = await signAndSend(call, order);
  return awaitOutcome(call, session, flight, order.options.waitForFinality, receiptConclusion(session));
}

/** A key that an earlier session left is used again, and its allowance is topped up. */
export async function startSession(call: Call, request: SessionRequest, options: SendOptions): Promise<void> {
  const { client, signal } = call;
  // With no wait where there is a connection, so that the moves made after this call stay behind it.
  const session = client.connection.current() ?? (await within(client.connection.session(), { signal }));
  const signer = client.wallet.signer();
  const seat = seatOf(session, signer.account);
  const { allowance, duration } = request;
  const minimum = integerOf(constantOf(session.runtime, "pallet_balances", "ExistentialDeposit"));
  const proxyType = chooseProxyType(session, session.runtime, request.proxyType);
  if (allowance <= minimum)
    throw new BridgeError("InvalidArgument", `The allowance must be above ${minimum}, which an account cannot spend.`);
  let calls: Value[] = [];
  let earlier: Terms | undefined;
  let [hadTurn, isSigned] = [false, false];

  const ready = async (): Promise<undefined> => {
    // A second start builds on what the first has done.
    await until(client.changed, () => !seat.isStarting, { signal });
    await loadSeat(seat);
    const opened = await seat.vault.openOrCreate(() => newKeys(session.runtime), undefined, session.closed);
    if (opened.whyTemporary)
      throw new BridgeError(
        "NotSupported",
        "This page cannot store a session key, so a reload would lose its allowance. It needs https and the browser's storage.",
      );
    await seat.reload();
    earlier = seat.terms;
    const { key, granted, remaining } = seat as Seat & { key: Signer };
    calls = granted.filter((type) => type !== proxyType).map((type) => grant("remove_proxy", key, type));
    if (!granted.includes(proxyType)) calls.push(grant("add_proxy", key, proxyType));
    if (remaining < allowance)
      calls.push(callOf("balances", "transfer_keep_alive", key.account, allowance - remaining));
    seat.isStarting = hadTurn = true;
    return undefined;
  };
  // Until the player has signed, the terms that they last agreed to stand.
  const recheck = (): Promise<void> => {
    isSigned = true;
    const expiresAt = duration === undefined ? undefined : Date.now() + Number(duration);
    return seat.setTerms({ version: 1, proxyType, allowance: String(allowance), expiresAt });
  };

  seat.starts++;
  try {
    if (seat.ending) await within(seat.ending.catch(ignore), { signal });
    await send(call, { signer, options, name: "Session.Start", ready, recheck, compose: () => batchOf(calls) }).catch(
      async (error) => {
        if (isSigned && asBridgeError(error).code !== "OutcomeUnknown") await seat.setTerms(earlier).catch(ignore);
        throw error;
      },
    );
    await seat.reload();
  } finally {
    seat.starts--;
    if (hadTurn) seat.isStarting = false;
    client.changed.emit();
    // A time limit that passed during the prompt was left to this call.
    endExpired(seat);
  }
}

export function submitInSession(call: Call, value: Value, options: SendOptions): Promise<Receipt> {
  let delegate: Delegate | undefined;
  return send(call, {
    options,
    compose: () => (delegate ? asProxy(delegate, value) : value),
    async ready(session, player, signal) {
      delegate = await delegateFor(session, player, signal);
      if (!delegate)
        throw new BridgeError("SessionNotActive", "No play session is active. Call Sage.Session.Start first.");
      return delegate.key;
    },
  });
}

export async function endSession(call: Call): Promise<void> {
  const { client, signal } = call;
  const session = client.connection.current() ?? (await within(client.connection.session(), { signal }));
  const signer = client.wallet.signer();
  return endSeat(call, seatOf(session, signer.account), signer);
}

/** Does what the key can do alone, since no prompt may come unasked. */
export function endExpired(seat: Seat): void {
  if (!seat.terms || !hasExpired(seat.terms) || seat.starts > 0 || seat.ending) return;
  const { client, closed } = seat.session;
  const unheard = { client, signal: closed, progress: ignore, onDelivered: (action: () => void) => action() };
  endSeat(unheard as unknown as Call, seat).catch(ignore);
}

export function endSeat(call: Call, seat: Seat, wallet?: Signer): Promise<void> {
  const ending = close(call, seat, seat.ending, wallet).finally(() => {
    if (seat.ending === ending) seat.ending = undefined;
  });
  seat.ending = ending;
  return ending;
}

async function close(call: Call, seat: Seat, earlier: Promise<void> | undefined, wallet?: Signer): Promise<void> {
  const { session, player } = seat;
  const limits = { signal: call.signal, timeout: call.client.settings.transactionTimeout };
  const { queues } = call.client;
  const isRenewed = (): boolean => seat.terms !== undefined && !hasExpired(seat.terms);
  const openFlights = async (prefix: string): Promise<Flight[]> =>
    (await flightsOf(session, [player, seat.key?.account])).filter(({ entry }) => entry.name.startsWith(prefix));
  // The moves made before this call are still the key's to sign, and those after it the wallet's.
  const isOver = await inTurn(queues, player, limits, async () => {
    await seat.reload();
    // Another tab may have renewed it.
    if (!wallet && isRenewed()) return false;
    if (seat.terms)
      await seat.setTerms({ ...seat.terms, expiresAt: Math.min(Date.now(), seat.terms.expiresAt ?? Infinity) });
    return true;
  });
  if (!isOver) return;
  const open = await openFlights("Session.");
  await within(Promise.all([earlier?.catch(ignore), ...open.map(({ ended }) => ended)]), limits);
  if (earlier || open.length > 0) await seat.reload();
  const { key } = seat;
  if (!key) return;

  const order = { options: UNTIL_FINAL, name: "Session.End" };
  if (seat.remaining > 0n) {
    const leave = seat.granted.map((proxyType) =>
      asProxy({ player, key, proxyType }, grant("remove_proxy", key, proxyType)),
    );
    const compose = (): Value => batchOf([...leave, callOf("balances", "transfer_all", player, false)]);
    const progress: Call["progress"] = (stage) => void (stage.stage === "WaitingForSignature" || call.progress(stage));
    // Some proxy types may not remove themselves, and a spent key cannot pay to. The wallet then does it.
    await send(
      { ...call, progress },
      { ...order, signer: { ...key, account: player }, ready: async () => key, compose },
    ).catch((error) => {
      const { code, details } = asBridgeError(error);
      if (!details.receipt && code !== "CannotPayFee") throw error;
    });
    await seat.reload();
  }
  if (wallet && seat.granted.length > 0) {
    const removals = seat.granted.map((type) => grant("remove_proxy", key, type));
    await send(call, { ...order, signer: wallet, compose: () => batchOf(removals) });
    await seat.reload();
  }
  if (seat.granted.length > 0) return;
  // Another tab may be starting a session with this key. It holds the turn until that is in the journal.
  await inTurn(queues, player, limits, async () => {
    const starts = await openFlights("Session.Start");
    await seat.reload();
    if (starts.length > 0 || seat.granted.length > 0 || isRenewed()) return;
    await seat.setTerms(undefined);
    // What is too little to send home goes towards the next session's allowance.
    if (seat.remaining === 0n) await seat.vault.remove();
    await seat.reload();
  });
}

/** Ed25519 signs several times as fast as sr25519, which keeps the bridge free for the next move. */
function newKeys(runtime: Runtime): KeySet {
  if (accountSize(runtime) === 20) return [randomKey("Ethereum")];
  return [
    randomKey(variantNamed(variantsOf(runtime.types, runtime.extrinsic.signature), "Ed25519") ? "Ed25519" : "Sr25519"),
  ];
}
