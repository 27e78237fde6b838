// SAGE does not look inside a transition id, so a game may pass assets there, beside the move's inputs.
import { type Field, onChainFields, type TypeId, typeAt } from "../../schema/types.ts";
import { isRecord, isVariant, type Value } from "../../schema/value.ts";
import type { Chain } from "../chain/chain.ts";
import type { Game } from "../chain/game.ts";
import { variantName } from "../support/fields.ts";
import { idOf } from "./assets.ts";
import type { CalledMove } from "./move.ts";
import { rulesFor } from "./rules.ts";

/** A game file says which arguments are assets. Without one, every argument of the asset id's type may be. */
export function idsInArguments(chain: Chain, game: Game, { id }: CalledMove): bigint[] {
  const transition = rulesFor(chain, game)?.transitions.find(({ variant }) => variant === variantName(id));
  if (!transition || !isVariant(id)) return idsIn(game, game.transitionId, id);
  // Shared inputs come before the params.
  const shared = transition.inputDetails.filter(({ isShared }) => isShared).length;
  return Object.values(isRecord(id.value) ? id.value : {})
    .slice(0, shared)
    .flatMap((ids) => (Array.isArray(ids) ? ids.map(idOf) : idOf(ids)));
}

/** All the assets that a move may have been played on. */
export function idsNamedBy(chain: Chain, game: Game, move: CalledMove): bigint[] {
  return [...move.inputs, ...idsInArguments(chain, game, move)];
}

/** Without a game file, an argument that equals another move's input is taken for a plain number. */
export function likelyIdsInArguments(chain: Chain, game: Game, moves: CalledMove[], others: CalledMove[]): bigint[] {
  const taken = new Set(rulesFor(chain, game) ? [] : others.flatMap(({ inputs }) => inputs));
  return moves.flatMap((move) => idsInArguments(chain, game, move)).filter((id) => !taken.has(id));
}

function idsIn(game: Game, id: TypeId, value: Value | undefined): bigint[] {
  if (value === null || value === undefined) return [];
  if (id === game.assetId) return [idOf(value)];
  const type = typeAt(game.runtime.types, id);
  const items = Array.isArray(value) ? value : [];
  switch (type.kind) {
    case "compact":
      return idsIn(game, type.inner, value);
    case "option":
      // An option of an option wraps its value in `Some`.
      return idsIn(game, type.inner, isVariant(value) && value.$variant === "Some" ? value.value : value);
    case "sequence":
    case "array":
      return items.flatMap((item) => idsIn(game, type.item, item));
    case "tuple":
      return type.items.flatMap((item, at) => idsIn(game, item, items[at]));
    case "map":
      return (items as Value[][]).flatMap(([key, item]) => [
        ...idsIn(game, type.key, key),
        ...idsIn(game, type.value, item),
      ]);
    case "struct":
      return idsInFields(game, type.fields, value);
    case "enum": {
      const fields = type.variants.find(({ name }) => name === variantName(value))?.fields;
      return fields && isVariant(value) ? idsInFields(game, fields, value.value) : [];
    }
    default:
      return [];
  }
}

function idsInFields(game: Game, declared: Field[], value: Value): bigint[] {
  const fields = onChainFields(declared);
  const values = fields.length === 1 && fields[0]?.name === undefined ? [value] : Object.values(value ?? {});
  return fields.flatMap(({ type }, at) => idsIn(game, type, values[at] as Value));
}
