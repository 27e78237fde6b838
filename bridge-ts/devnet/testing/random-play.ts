// Plays a game at random, to find the failures that its designer did not name and the money that it leaves behind.
import type { RuleInput } from "../../rules/run.ts";
import type { RuleValue } from "../../rules/unknown.ts";
import { toHex } from "../../schema/bytes.ts";
import type { GameModel, Input, Transition } from "../../schema/game.ts";
import { ruleTypeOf } from "../../schema/rule-types.ts";
import type { Rules } from "../rules-module.ts";
import type { Account } from "../runtime/execution.ts";
import { Dice, randomValue } from "./random-values.ts";
import { ACCOUNTS, type CallResult, DEFAULT_SEED, Sandbox, sandboxRuntime } from "./sandbox.ts";

export interface TransitionReport {
  name: string;
  tried: number;
  passed: number;
  /** How often it failed with each error. */
  errors: Map<string, number>;
  /** The asset types that it takes, and of which none ever existed. */
  lacked: string[];
}

export interface PlayReport {
  moves: number;
  players: number;
  transitions: TransitionReport[];
  /** `OutOfRange` and `Arithmetic`, each with the first case of it. */
  unnamed: { transition: string; error: string; line: number; message: string; count: number }[];
  /** What consumed assets still held, which went to their owners. */
  refunds: { transition: string; asset: string; count: number; total: bigint }[];
}

export interface RandomMove {
  who: Account;
  transition: Transition;
  inputs: (number | number[])[];
  params: RuleValue[];
}

const PLAYER_ACCOUNTS = [...ACCOUNTS.values()];
const WAITS = [1, 10, 100, 100, 1000, 20_000];

/** Chooses moves much as players would: on assets that exist, and mostly by someone who has to do with them. */
export class RandomPlayers {
  private readonly assets = new Map<number, RuleInput>();
  readonly kindsSeen = new Set<string>();

  constructor(
    private readonly sandbox: Sandbox,
    private readonly dice: Dice,
  ) {}

  /** Gives nothing if every transition lacks an input. */
  choose(): RandomMove | undefined {
    const { dice, sandbox } = this;
    const { types, transitions } = sandbox.game;
    const all = [...this.assets.values()];
    const kinds = new Set(all.map(({ kind }) => kind));
    const playable = transitions.filter(({ inputDetails }) =>
      inputDetails.every(({ asset, bound }) => bound !== undefined || kinds.has(asset)),
    );
    if (playable.length === 0) return undefined;
    if (dice.chance(1)) sandbox.advance(dice.pick(WAITS));
    const transition = dice.pick(playable);
    const chosen: RuleInput[] = [];
    let who: Account | undefined;
    const take = ({ asset: kind, isShared }: Input): number => {
      const ofKind = all.filter((asset) => asset.kind === kind);
      const unused = ofKind.filter((asset) => !chosen.includes(asset));
      const own = unused.filter(({ owner }) => !isShared && toHex(owner as Uint8Array) === who);
      const asset = dice.pick([dice.chance(85) ? own : [], unused, ofKind].find(({ length }) => length > 0) ?? []);
      chosen.push(asset);
      const involved = [toHex(asset.owner as Uint8Array), ...(isShared ? playersIn(asset.fields) : [])];
      who ??= dice.pick(dice.chance(isShared ? 70 : 90) ? involved : PLAYER_ACCOUNTS);
      return asset.id as number;
    };
    const inputs = transition.inputDetails.map((input) => {
      if (input.bound === undefined) return take(input);
      const left = all.filter((asset) => asset.kind === input.asset && !chosen.includes(asset)).length;
      return Array.from({ length: dice.below(Math.min(input.bound, left) + 1) }, () => take(input));
    });
    const params = transition.params.map(({ type, range }) => randomValue(dice, types, ruleTypeOf(types, type), range));
    return { who: who ?? dice.pick(PLAYER_ACCOUNTS), transition, inputs, params };
  }

  kindOf(id: number): string | undefined {
    return this.assets.get(id)?.kind;
  }

  make({ who, transition, inputs, params }: RandomMove): CallResult {
    const result = this.sandbox.move(who, transition, inputs, params);
    const touched = result.effects ? [...inputs.flat(), ...result.effects.outputs.map(({ id }) => id as number)] : [];
    for (const id of touched) {
      const asset = this.sandbox.asset(id);
      if (asset) this.kindsSeen.add(asset.kind);
      if (asset) this.assets.set(id, asset);
      else this.assets.delete(id);
    }
    return result;
  }
}

function playersIn(value: RuleValue): Account[] {
  if (value instanceof Uint8Array)
    return PLAYER_ACCOUNTS.filter((account) => value.length === 32 && account === toHex(value));
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(playersIn) : [];
}

export function playAtRandom(game: GameModel, count: number, seed = DEFAULT_SEED, rules?: Rules): PlayReport {
  const players = new RandomPlayers(new Sandbox(sandboxRuntime(game, rules), seed), new Dice(seed));
  const reports = new Map(
    game.transitions.map((each): [Transition, TransitionReport] => [
      each,
      { name: each.name, tried: 0, passed: 0, errors: new Map(), lacked: [] },
    ]),
  );
  const unnamed = new Map<string, PlayReport["unnamed"][number]>();
  const refunds = new Map<string, PlayReport["refunds"][number]>();
  let moves = 0;
  for (; moves < count; moves++) {
    const move = players.choose();
    if (!move) break;
    const transition = move.transition.name;
    const kinds = new Map(move.inputs.flat().map((id) => [id, players.kindOf(id)]));
    const { error, detail, effects } = players.make(move);
    const report = reports.get(move.transition) as TransitionReport;
    report.tried++;
    if (error) report.errors.set(error, (report.errors.get(error) ?? 0) + 1);
    else report.passed++;
    if (detail && (error === "OutOfRange" || error === "Arithmetic")) {
      const key = [transition, error, detail.line, detail.place].join("\n");
      const entry = unnamed.get(key) ?? { transition, error, line: detail.line, message: detail.message, count: 0 };
      unnamed.set(key, { ...entry, count: entry.count + 1 });
    }
    for (const { from, amount } of effects?.payments.filter(({ isRefund }) => isRefund) ?? []) {
      const asset = kinds.get(from as number) ?? "new asset";
      const { count: times = 0, total = 0n } = refunds.get(`${transition}\n${asset}`) ?? {};
      refunds.set(`${transition}\n${asset}`, {
        transition,
        asset,
        count: times + 1,
        total: total + (amount as bigint),
      });
    }
  }
  for (const [{ inputs }, report] of reports)
    report.lacked = [...new Set(inputs)].filter((kind) => !players.kindsSeen.has(kind));
  const found = { unnamed: [...unnamed.values()].sort((a, b) => a.line - b.line), refunds: [...refunds.values()] };
  return { moves, players: PLAYER_ACCOUNTS.length, transitions: [...reports.values()], ...found };
}
