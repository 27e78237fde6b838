// The Penguin sample's moves, for a real chain's metadata that has the game in the pallet `SagePenguin`.
import type { Move } from "../../../bridge-ts/devnet/rules-module.ts";
import { type RecordValue, type Value, type VariantValue, variant } from "../../../bridge-ts/schema/value.ts";

const TOO_TIRED = 1;

export const pallet = "SagePenguin";

const fieldsOf = (asset: Value) => ((asset as RecordValue).variant as VariantValue).value as Record<string, number>;

export function transition(move: Move): void {
  const mint = (kind: string, fields: Value): void => {
    const id = move.newId();
    move.mint(id, { id, variant: variant(kind, fields) });
  };
  const { $variant: action } = move.transitionId as VariantValue;
  if (action === "Spawn") {
    mint("Player", { health: 90, meals: 0 });
    return;
  }
  const [player, fish] = move.assetIds.map((id) => move.asset(id) ?? move.fail("UnknownAsset"));
  const penguin = fieldsOf(player.asset);
  if (action === "Catch") {
    if (penguin.health <= 10) move.fail(TOO_TIRED);
    penguin.health -= 10;
    mint("Fish", { nutrition: 25 + Number(move.random(26)) });
  } else {
    penguin.health = Math.min(100, penguin.health + fieldsOf(fish.asset).nutrition);
    penguin.meals++;
    move.consume(fish.id);
  }
  move.mutate(player.id, player.asset);
}
