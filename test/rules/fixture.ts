import { evaluateTransition, type Outcome } from "../../bridge-ts/rules/evaluate.ts";
import type { RuleContext, RuleInput } from "../../bridge-ts/rules/run.ts";
import { type RuleRecord, UNKNOWN } from "../../bridge-ts/rules/unknown.ts";
import type { GameModel, Transition } from "../../bridge-ts/schema/game.ts";
import { formatDiagnostic, readGame } from "../../bridge-ts/schema/language/read-game.ts";

const SCHEMA = `asset_schema! {
  pub enum Mood { Calm, Angry(u8) }
  #[derive(SageField)]
  pub struct Stats { luck: u8 }
  pub struct Hero {
    /// (0..=100)
    health: u8,
    level: i8, xp: u128, slots: [u8; 2], stats: Stats, mood: Mood, friend: Option<u32>, bag: BTreeMap<u8, u16>,
    #[validate(func = "is_polite")]
    name: String,
  }
  pub struct Coin {
    /// (1..=9)
    worth: u8
  }
}`;

export const HERO: RuleRecord = {
  ...{ health: 50, level: 0, xp: 0n, slots: Uint8Array.of(1, 2), stats: { luck: 3 } },
  ...{ mood: { $variant: "Calm", value: null }, friend: null, bag: [[5, 50]], name: "" },
};

export const CHAIN: RuleContext = {
  blockNumber: () => 42n,
  random: (bound) => bound - 1n,
  newId: () => 77,
  validate: (_, value) => value !== "rude",
};

export const PREDICTOR: RuleContext = {
  ...CHAIN,
  blockNumber: () => UNKNOWN,
  random: () => UNKNOWN,
  newId: () => UNKNOWN,
};

export function hero(changes: RuleRecord = {}): RuleInput {
  return { id: 1, kind: "Hero", fields: { ...HERO, ...changes }, ownedByCaller: true };
}

/** A game whose transition `act` runs this logic on a hero. */
export function gameWith(logic: string, more = ""): GameModel {
  const act = `transition! { name: "act", inputs: [Hero], outputs: [Hero], post_logic: "${logic}" }`;
  const { game, diagnostics } = readGame([SCHEMA, act, more].join("\n"), "test.sage");
  if (!game) throw new Error(diagnostics.map((each) => formatDiagnostic(each)).join("\n"));
  return game;
}

export function play(
  game: GameModel,
  name: string,
  params: RuleRecord | null,
  inputs: readonly (RuleInput | undefined)[],
  context: RuleContext,
): Outcome {
  const transition = game.transitions.find((each) => each.name === name) as Transition;
  return evaluateTransition(game, transition, params, inputs, context);
}

export const run = (game: GameModel, inputs: RuleInput[], context: RuleContext): Outcome =>
  play(game, "act", null, inputs, context);

export function fieldsAfter(outcome: Outcome): RuleRecord {
  if (outcome.verdict === "fails") throw new Error(`The transition failed with ${outcome.error}.`);
  return outcome.outputs[0].fields as RuleRecord;
}
