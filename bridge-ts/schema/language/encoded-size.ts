// The most bytes that a value can take on chain.
import type { GameModel } from "../game.ts";
import { LIMITS } from "../limits.ts";
import { compactInteger, fixedSize } from "../scale/layout.ts";
import { type Field, integerBits, onChainFields, type TypeId, type Types } from "../types.ts";

export interface Size {
  /** With each string and each unbounded collection empty. */
  bytes: number;
  isBounded: boolean;
}

const UNBOUNDED: Size = { bytes: 1, isBounded: false };
const MAX_BYTES = 0xffff_ffff;

const prefixBytes = (count: number): number => (count < 1 << 6 ? 1 : count < 1 << 14 ? 2 : 4);

export function createSizer(types: Types): (id: TypeId) => Size {
  const sizes = new Map<TypeId, Size>();
  const repeated = (head: number, count: number, ids: TypeId[]): Size => {
    const parts = ids.map(sizeOf);
    const bytes = head + count * parts.reduce((total, part) => total + part.bytes, 0);
    return { bytes: Math.min(bytes, MAX_BYTES), isBounded: parts.every((part) => part.isBounded) };
  };
  const ofFields = (head: number, fields: Field[]): Size =>
    repeated(
      head,
      1,
      onChainFields(fields).map(({ type }) => type),
    );

  const measure = (id: TypeId): Size => {
    const type = types[id];
    switch (type?.kind) {
      case "primitive":
        return type.primitive === "str" ? UNBOUNDED : { bytes: fixedSize(types, id) ?? 0, isBounded: true };
      case "compact": {
        const bytes = integerBits(compactInteger(types, type.inner) ?? "u128") / 8;
        return { bytes: bytes === 2 ? 4 : bytes + 1, isBounded: true };
      }
      case "option":
        return repeated(1, 1, [type.inner]);
      case "array":
        return repeated(0, type.length, [type.item]);
      case "tuple":
        return repeated(0, 1, type.items);
      case "sequence":
        return type.bound === undefined ? UNBOUNDED : repeated(prefixBytes(type.bound), type.bound, [type.item]);
      case "map":
        if (type.bound === undefined) return UNBOUNDED;
        return repeated(prefixBytes(type.bound), type.bound, [type.key, type.value]);
      case "struct":
        return ofFields(0, type.fields);
      case "enum": {
        const parts = type.variants.map(({ fields }) => ofFields(1, fields));
        const bytes = parts.reduce((most, part) => Math.max(most, part.bytes), 1);
        return { bytes, isBounded: parts.every((part) => part.isBounded) };
      }
      default:
        return UNBOUNDED;
    }
  };

  function sizeOf(id: TypeId): Size {
    const known = sizes.get(id);
    if (known) return known;
    // A type that holds itself finds this, and so has no bound.
    sizes.set(id, UNBOUNDED);
    const size = measure(id);
    sizes.set(id, size);
    return size;
  }
  return sizeOf;
}

export function assetSizeBound(types: Types, assetType: TypeId): Pick<GameModel, "maxAssetBytes" | "hasBoundedAssets"> {
  const { bytes, isBounded } = createSizer(types)(assetType);
  return { maxAssetBytes: isBounded ? bytes : bytes + LIMITS.unboundedBytes, hasBoundedAssets: isBounded };
}
