import { value } from "../dynamic-value.ts";
import {
  amount,
  assetId,
  bool,
  bytes,
  choice,
  doc,
  type Infer,
  i32,
  list,
  method,
  none,
  optional,
  record,
  text,
  u32,
  u64,
  undecodedText,
} from "../wire.ts";

export const shapeKind = choice("ShapeKind", {
  Nothing: [0, ""],
  Bool: [1, ""],
  Text: [2, ""],
  Unsigned: [3, ""],
  Signed: [4, ""],
  Compact: [5, ""],
  Bytes: [6, ""],
  List: [7, ""],
  Tuple: [8, ""],
  Record: [9, ""],
  Option: [10, ""],
  Choice: [11, ""],
  Bits: [12, ""],
});

/** `size` is a width or a fixed length, and -1 where a length comes first. Children are positions among the shapes. */
export const typeShape = record("TypeShape", {
  kind: shapeKind,
  size: i32,
  children: list(i32),
  names: list(text),
  indices: bytes,
});
export type TypeShape = Infer<typeof typeShape>;

/** Lets C# check a generated class against the chain, and read an asset that has no class. The first shape is the asset's. */
export const assetLayout = record("AssetLayout", { fingerprint: u64, kinds: list(u64), shapes: list(typeShape) });
export type AssetLayout = Infer<typeof assetLayout>;

export const assetRecord = record(
  "AssetRecord",
  {
    id: doc(assetId, "The asset's id."),
    ownerUtf8: undecodedText,
    season: doc(optional(u32), "The season that it was minted in, or null where the chain does not say."),
    isLocked: doc(bool, "Whether it is locked, which keeps it out of transitions, sales and transfers."),
    funds: doc(amount, "The native tokens that it holds."),
    layout: u64,
    encoded: bytes,
  },
  "An asset as the chain holds it. As gives its generated class.",
);
export type AssetRecord = Infer<typeof assetRecord>;

export const unknownValue = record(
  "UnknownValue",
  { field: doc(text, "Where it is in the asset, such as nutrition or stats.speed."), bounds: list(value) },
  "A part of a predicted asset that only the chain will know.",
);
export type UnknownValue = Infer<typeof unknownValue>;

export const predictedAsset = record("PredictedAsset", { asset: assetRecord, unknowns: list(unknownValue) });
export type PredictedAsset = Infer<typeof predictedAsset>;

export const correctionReason = choice(
  "CorrectionReason",
  {
    Differed: [0, "The chain's assets are not as predicted, as after another player's move."],
    Failed: [1, "A predicted move was refused, cancelled or lost."],
    Reorganised: [2, "The block of a move was undone. The move is predicted again, until it is in another."],
  },
  "Why a prediction was corrected.",
);

export const correction = record(
  "PredictionCorrection",
  {
    reason: doc(correctionReason, "Why."),
    assets: doc(list(assetId), "The assets that it concerns, some of which may have gone."),
  },
  "A change of the predicted view that no new move made.",
);
export type Correction = Infer<typeof correction>;

export const realId = record("RealId", { provisional: assetId, id: assetId });

/** All that pending moves change, whoever owns it. `realIds` is absent where it is as before. */
export const predictedViewUpdate = record("PredictedViewUpdate", {
  assets: list(predictedAsset),
  consumed: list(assetId),
  realIds: optional(list(realId)),
  correction: optional(correction),
});
export type PredictedViewUpdate = Infer<typeof predictedViewUpdate>;

/** A change may take several updates; C# applies them together at the one marked `last`. */
export const inventoryUpdate = record("InventoryUpdate", {
  owner: optional(text),
  loaded: bool,
  blockNumber: u32,
  changed: list(assetRecord),
  removed: list(assetId),
  last: bool,
  predictedView: optional(predictedViewUpdate),
});
export type InventoryUpdate = Infer<typeof inventoryUpdate>;

export const inventoryWatch = method("inventory.watch", {}, none, { update: inventoryUpdate });
export const inventoryLoad = method("inventory.load", {}, none);
