// What a chain and its clients can tell of a game: its layouts, its error codes, and the bytes that its moves leave.
import { createHash } from "node:crypto";
import { unwrapAsset, wrapAsset } from "../../../bridge-ts/rules/asset-value.ts";
import { evaluateTransition } from "../../../bridge-ts/rules/evaluate.ts";
import { zeroValue } from "../../../bridge-ts/rules/zero.ts";
import { fingerprint } from "../../../bridge-ts/schema/fingerprint.ts";
import { readGame } from "../../../bridge-ts/schema/language/read-game.ts";
import { decode } from "../../../bridge-ts/schema/scale/decode.ts";
import { encode } from "../../../bridge-ts/schema/scale/encode.ts";

export function traceOf(source: string) {
  const { game } = readGame(source, "game.sage");
  const { types } = game;
  let state = 1;
  const below = (bound: number): number => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  const sample = (type: number, range) => {
    const zero = zeroValue(types, type);
    if (typeof zero === "boolean") return below(2) === 0;
    if (typeof zero !== "number" && typeof zero !== "bigint") return zero;
    return Math.min(Number(range?.min ?? 0) + below(40), Number(range?.max ?? 127));
  };
  const sampleFields = (fields) =>
    Object.fromEntries(
      fields.filter(({ offChain }) => !offChain).map(({ name, type, range }) => [name, sample(type, range)]),
    );
  const bytesOf = (asset) => encode(types, game.assetType, wrapAsset(game, asset));
  const hash = createHash("sha256");
  const context = {
    blockNumber: () => 42n,
    random: (bound) => BigInt(below(1e9)) % bound,
    newId: () => 99,
    validate: () => true,
  };
  let passed = 0;
  for (const transition of game.transitions) {
    for (let attempt = 0; attempt < 40; attempt++) {
      const inputs = transition.inputs.map((kind, id) => {
        const fields = sampleFields(types[game.assets.find(({ name }) => name === kind).type].fields);
        return {
          ...unwrapAsset(game, decode(types, game.assetType, bytesOf({ id, kind, fields }))),
          ownedByCaller: below(9) > 0,
        };
      });
      const id = encode(types, game.transitionIdType, {
        $variant: transition.variant,
        value: sampleFields(transition.params),
      });
      const outcome = evaluateTransition(
        game,
        transition,
        decode(types, game.transitionIdType, id).value,
        inputs,
        context,
      );
      hash.update(id).update(`${outcome.error} ${outcome.consumed}`);
      for (const output of outcome.outputs ?? []) hash.update(bytesOf(output));
      passed += Number(outcome.verdict === "passes");
    }
  }
  return {
    fingerprints: [game.assetType, game.transitionIdType]
      .map((type) => fingerprint(types, type).toString(16))
      .join(" "),
    errors: game.errors.map(({ code, name }) => `${name}=${code}`).join(" "),
    moves: `${passed} passed, ${hash.digest("hex").slice(0, 32)}`,
  };
}
