// A game on the devnet's pallets, with no fees, signatures or network. Each call has a block of its own.
import type { Effects, Outcome } from "../../rules/evaluate.ts";
import { splitInputs } from "../../rules/inputs.ts";
import type { FailureDetail, RuleInput } from "../../rules/run.ts";
import type { RuleValue } from "../../rules/unknown.ts";
import { toHex } from "../../schema/bytes.ts";
import type { GameModel, Transition } from "../../schema/game.ts";
import { PLAYERS } from "../../schema/language/check-test-steps.ts";
import { variantsOf } from "../../schema/types.ts";
import { type Value, type VariantValue, variant } from "../../schema/value.ts";
import { freeBalance } from "../pallets/balances.ts";
import { readConfig, readInput } from "../pallets/sage/game-move.ts";
import type { PlayerConfig } from "../pallets/sage/inventory.ts";
import type { Rules } from "../rules-module.ts";
import { type Account, createExecution, type Execution } from "../runtime/execution.ts";
import { initializeBlock } from "../runtime/executive.ts";
import { RuleFault } from "../runtime/failure.ts";
import { gameRuntime } from "../runtime/game-runtime.ts";
import { genesisState, SUBSTRATE_ACCOUNTS } from "../runtime/genesis.ts";
import { nextRandom } from "../runtime/random.ts";
import type { RunningGame, Runtime } from "../runtime/runtime.ts";

export const DEFAULT_SEED = "sage";
export const LAST_BLOCK = 0xffff_ffff;
/** `alice` to `ferdie`. */
export const ACCOUNTS: ReadonlyMap<string, Account> = new Map(
  PLAYERS.map((name, at) => [name, SUBSTRATE_ACCOUNTS[at] as Account]),
);
export const ACCOUNT_NAMES = new Map<string, string>([...ACCOUNTS].map(([name, account]) => [account, name]));

/** With `error`, the call changed nothing. `effects` are those of a move that passed. */
export interface CallResult {
  error?: string;
  detail?: FailureDetail;
  effects?: Effects;
}

export function sandboxRuntime(game: GameModel, rules?: Rules): Runtime {
  const seasonFees = { state_transition_base_fee: 0n, transfer_asset: 0n };
  return gameRuntime({ ...game, seasonFees }, { accounts: 32, minimumPeriod: 3000, specVersion: 1 }, rules);
}

export class Sandbox {
  readonly game: GameModel;
  /** The latest block. */
  block: Execution;
  private outcome?: Outcome;

  constructor(shared: Runtime, seed: string) {
    const onOutcome = (outcome: Outcome): void => {
      this.outcome = outcome;
    };
    const runtime = { ...shared, game: { ...(shared.game as RunningGame), onOutcome } };
    this.game = runtime.game.model;
    this.block = createExecution({ runtime, state: genesisState(runtime, seed), number: 0 });
    for (const account of ACCOUNTS.values()) {
      const config = this.block.sage.get<PlayerConfig>("PlayerSeasonConfigs", account, 0);
      const locks = { asset_transfer: true, asset_trade: true };
      this.block.sage.set("PlayerSeasonConfigs", [account, 0], { ...config, locks });
    }
  }

  asset(id: number): RuleInput | undefined {
    return readInput(this.block, this.game, id);
  }

  balance(account: Account): bigint {
    return freeBalance(this.block, account);
  }

  get config(): RuleValue {
    return readConfig(this.block, this.game);
  }

  advance(blocks: number): void {
    this.block.number = Math.min(this.block.number + blocks, LAST_BLOCK);
  }

  /** `inputs` has an id for each input, or several for a list. `params` are in the order declared. */
  move(who: Account, transition: Transition, inputs: (number | number[])[], params: RuleValue[]): CallResult {
    const { fields, assetIds } = splitInputs(transition, inputs);
    const all = { ...fields, ...Object.fromEntries(transition.params.map(({ name }, at) => [name, params[at]])) };
    const transition_id = variant(transition.variant, all as Value);
    return this.call(who, "state_transition", { transition_id, asset_ids: assetIds, extra: null, payment_kind: null });
  }

  /** One of SAGE's calls. */
  call(who: Account, name: string, args: Value): CallResult {
    const { runtime, state, number } = this.block;
    const parent = { runtime, state, number: Math.min(number, LAST_BLOCK - 1), hash: toHex(new Uint8Array(32)) };
    this.block = initializeBlock(parent, (error) => {
      if (!(error instanceof RuleFault)) throw error;
    });
    this.outcome = undefined;
    nextRandom(this.block);
    const error = this.block.dispatch(who, { $variant: runtime.sage.pallet.name, value: variant(name, args) });
    const outcome = this.outcome as Outcome | undefined;
    if (outcome?.verdict === "fails") return { error: this.nameOf(error as Value), detail: outcome.detail };
    return error === undefined ? { effects: outcome } : { error: this.nameOf(error) };
  }

  /** The game's name for it, or else the chain's without its pallet. */
  private nameOf(error: Value): string {
    const { $variant, value } = error as VariantValue;
    if ($variant !== "Module") return (value as VariantValue | null)?.$variant ?? $variant;
    const { chain } = this.block.runtime;
    const { index, error: bytes } = value as { index: number; error: Uint8Array };
    const errors = variantsOf(chain.types, chain.pallets.find((pallet) => pallet.index === index)?.errors);
    const name = errors.find((each) => each.index === bytes[0])?.name ?? $variant;
    return name === "Transition" ? (this.game.errors.find(({ code }) => code === bytes[1])?.name ?? name) : name;
  }
}
