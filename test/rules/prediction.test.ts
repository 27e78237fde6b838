import { expect, test } from "vitest";
import { freeBalance, spendable } from "../../bridge-ts/devnet/pallets/balances.ts";
import { palletAccount, SAGE_ACCOUNTS } from "../../bridge-ts/devnet/pallets/sage/accounts.ts";
import { countOwned, readInput } from "../../bridge-ts/devnet/pallets/sage/game-move.ts";
import { stakeOf } from "../../bridge-ts/devnet/pallets/sage/stakes.ts";
import { RandomPlayers } from "../../bridge-ts/devnet/testing/random-play.ts";
import { Dice } from "../../bridge-ts/devnet/testing/random-values.ts";
import { ACCOUNTS, Sandbox, sandboxRuntime } from "../../bridge-ts/devnet/testing/sandbox.ts";
import { evaluateTransition } from "../../bridge-ts/rules/evaluate.ts";
import { between, equal, isKnown, UNKNOWN } from "../../bridge-ts/rules/unknown.ts";
import { fromHex, toHex } from "../../bridge-ts/schema/bytes.ts";
import { printGame } from "../../bridge-ts/schema/language/print-game.ts";
import { readGame } from "../../bridge-ts/schema/language/read-game.ts";
import { readWithTests } from "./support/game-tests.ts";
import { randomRules } from "./support/random-rules.ts";

const GAMES = Number(process.env.RANDOM_GAMES ?? 20);
const MOVES = 40;
const EXISTENTIAL_DEPOSIT = 100_000n;
const NOBODY = toHex(new Uint8Array(32));

/** As a client would, which never knows a draw. A forgetful one also lacks some of what it could know. */
function predict(sandbox, game, { who, transition, inputs, params }, dice, isForgetful) {
  const { block } = sandbox;
  const maybe = (value, otherwise = undefined) => (isForgetful && dice.chance(25) ? otherwise : value);
  const found = inputs.flat().map((id) => {
    const input = readInput(block, game, id, who);
    const fields = Object.fromEntries(
      Object.entries(input.fields).map(([name, value]) => [name, maybe(value, UNKNOWN)]),
    );
    return { ...input, fields, owner: maybe(input.owner), funds: maybe(input.funds) };
  });
  const fields = Object.fromEntries(transition.params.map(({ name }, at) => [name, params[at]]));
  return evaluateTransition(game, transition, fields, found, {
    blockNumber: () => between([BigInt(block.number + 1), BigInt(block.number + 3)]),
    random: () => UNKNOWN,
    newId: () => UNKNOWN,
    validate: () => UNKNOWN,
    caller: maybe(fromHex(who)),
    config: maybe(sandbox.config),
    countOwned: maybe((kind) => countOwned(block, game, who, kind)),
    spendable: maybe(spendable(block, who, true)),
  });
}

/** Each known part is equal, and each unknown integer lies within its bounds. */
function expectAgrees(predicted, actual) {
  if (equal(predicted, actual) === false) expect(predicted).toEqual(actual);
}

function moneyOf({ block }) {
  const ids = Array.from({ length: block.sage.get("LastAssetId") }, (_, at) => at + 1);
  const pot = freeBalance(block, palletAccount(block, block.sage, SAGE_ACCOUNTS.funds));
  const staked = ids.reduce((total, id) => total + (block.sage.has("Assets", id) ? stakeOf(block, id) : 0n), 0n);
  expect(pot).toBe(EXISTENTIAL_DEPOSIT + staked);
  return [...ACCOUNTS.values(), NOBODY].reduce((total, who) => total + freeBalance(block, who), pot);
}

function expectComesTrue(predicted, { error, effects }, sandbox, game, gain) {
  // A full inventory is SAGE's refusal, and not the rules'.
  if (error === "MaxOwnershipReached") return;
  if (predicted.verdict === "fails") {
    const name = game.errors.find(({ code }) => code === predicted.error)?.name ?? predicted.error;
    expect(error).toEqual(predicted.errorIsCertain ? name : expect.any(String));
    return;
  }
  if (predicted.verdict === "passes") expect(error).toBeUndefined();
  if (error) return;
  expectAgrees(predicted.callerGain, gain);
  expect(effects.consumed).toEqual(expect.arrayContaining(predicted.consumed));
  const stored = effects.outputs
    .map(({ id }) => sandbox.asset(id))
    .map(({ id, kind, fields, funds }) => [id, kind, fields, funds]);
  const foreseen = predicted.outputs.map(({ id, kind, fields, funds }) => [id, kind, fields, funds]);
  const pairs = [[foreseen, stored], ...["events", "payments"].map((list) => [predicted[list], effects[list]])];
  for (const [mine, theirs] of pairs) {
    if (!predicted.isPartial) expectAgrees(mine, theirs);
    else for (const entry of mine) expect(theirs.some((each) => equal(entry, each) !== false)).toBe(true);
  }
}

test("in random games, what a prediction knows comes true, and money is conserved but for dust", () => {
  const seen = { passes: 0, fails: 0, unknown: 0, whollyKnown: 0, partial: 0, paid: 0, dust: 0 };
  for (let seed = 0; seed < GAMES; seed++) {
    const dice = new Dice(`game ${seed}`);
    const source = randomRules(dice);
    const { game } = readWithTests(source);
    // A client has only the printed source.
    const clients = readGame(printGame(game), "game.sage").game;
    const sandbox = new Sandbox(sandboxRuntime(game), String(seed));
    const players = new RandomPlayers(sandbox, dice);
    let money = moneyOf(sandbox);
    for (let turn = 0; turn < MOVES; turn++) {
      const move = players.choose();
      const transition = clients.transitions[game.transitions.indexOf(move.transition)];
      const predictions = [false, true].map((isForgetful) =>
        predict(sandbox, clients, { ...move, transition }, dice, isForgetful),
      );
      const [balance, nobodys] = [sandbox.balance(move.who), sandbox.balance(NOBODY)];
      const result = players.make(move);
      const payments = result.effects?.payments ?? [];
      const toNobody = payments.reduce((total, { to, amount }) => total + (toHex(to) === NOBODY ? amount : 0n), 0n);
      const dust = toNobody - (sandbox.balance(NOBODY) - nobodys);
      try {
        for (const predicted of predictions)
          expectComesTrue(predicted, result, sandbox, game, sandbox.balance(move.who) - balance);
        expect(dust < EXISTENTIAL_DEPOSIT * BigInt(payments.length + 1)).toBe(true);
        money -= dust;
        expect(moneyOf(sandbox)).toBe(money);
      } catch (error) {
        error.message += `\nin ${transition.name}, turn ${turn} of game ${seed}:\n${source.slice(source.indexOf('name: "act0"'))}`;
        throw error;
      }
      if (!transition.name.startsWith("act")) continue;
      const [{ verdict, outputs, isPartial }] = predictions;
      seen[verdict]++;
      seen.whollyKnown += Number(verdict === "passes" && isKnown(outputs));
      seen.partial += Number(isPartial === true);
      seen.paid += Number(payments.length > 0);
      seen.dust += Number(dust > 0n);
    }
  }
  expect(Object.entries(seen).filter(([, count]) => count === 0)).toEqual([]);
}, 600_000);
