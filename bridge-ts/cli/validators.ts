import type { Rules } from "../devnet/rules-module.ts";
import type { GameModel } from "../schema/game.ts";

export function warnOfMissingValidators(game: GameModel, rules: Rules): void {
  for (const name of missingValidators(game, rules)) {
    console.error(`warning: no --rules module has the validator \`${name}\`, so it passes every value`);
  }
}

function missingValidators({ types }: GameModel, { validators = {} }: Rules): Set<string> {
  const fields = types.flatMap((type) => {
    if (type.kind === "enum") return type.variants.flatMap((variant) => variant.fields);
    return type.kind === "struct" ? type.fields : [];
  });
  return new Set(
    fields.flatMap(({ validator }) => (validator && !Object.hasOwn(validators, validator) ? validator : [])),
  );
}
