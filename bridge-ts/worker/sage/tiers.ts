import { type TypeId, type Types, typeAt, variantsOf } from "../../schema/types.ts";
import type { Value } from "../../schema/value.ts";
import { field, variantName } from "../support/fields.ts";

/** How many assets a player's tier holds, and the one above it. A tier's index is that number. */
export function capacitiesOf(
  types: Types,
  configType: TypeId,
  config: Value | undefined,
): { current?: number; next?: number } {
  const type = typeAt(types, configType);
  const tierField = type.kind === "struct" ? type.fields.find(({ name }) => name === "inventory_tier") : undefined;
  const tiers = variantsOf(types, tierField?.type);
  const tier = tiers.findIndex(({ name }) => name === variantName(field(config, "inventory_tier")));
  return { current: tiers[tier]?.index, next: tiers[tier + 1]?.index };
}
