/**
 * The public types of the namespace SageUnity. A game has that namespace and the generated one in scope together, so a
 * generated type never takes one of these names. A test compares the list with the package.
 */
export const SDK_NAMES: ReadonlySet<string> = new Set(
  `AccountId AssetId AssetKind EventKind LayoutRole Sage SageAsset SageCall SageClient SageEndpoint SageError
  SageException SageGame SageHex SageOperation SageTransition SageValue StorageQuery TypeLayout`.split(/\s+/),
);
