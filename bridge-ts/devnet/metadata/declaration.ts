import { zeroValue } from "../../rules/zero.ts";
import type { Hasher, Pallet, StorageItem } from "../../schema/chain.ts";
import { encode } from "../../schema/scale/encode.ts";
import type { Value } from "../../schema/value.ts";
import { documentedLines, splitList, type TypeTable } from "./notation.ts";

/** A pallet's interface, in the notation of `notation.ts`. */
export interface PalletDeclaration {
  name: string;
  index: number;
  crate: string;
  calls?: string;
  events?: string;
  errors?: string;
  /** Lines of `Name[Hasher Key, …]: Value`, with `?` after an optional one. Others read as zero when absent. */
  storage?: string;
  /** What an absent entry reads as, where that is not zero. */
  fallbacks?: Record<string, Value>;
  constants?: Record<string, [type: string, value: Value]>;
  types?: Record<string, string>;
}

export const PALLET_ENUMS = { calls: "Call", events: "Event", errors: "Error" } as const;

export function enumPath(pallet: PalletDeclaration, part: keyof typeof PALLET_ENUMS): string {
  return `${pallet.crate}::pallet::${PALLET_ENUMS[part]}`;
}

export function buildPallet(table: TypeTable, pallet: PalletDeclaration): Pallet {
  const enumOf = (part: keyof typeof PALLET_ENUMS): number | undefined =>
    pallet[part] === undefined ? undefined : table.idOf(enumPath(pallet, part));
  return {
    name: pallet.name,
    index: pallet.index,
    storagePrefix: pallet.name,
    storage: documentedLines(pallet.storage ?? "").map(({ text, docs }) => ({
      ...storageItem(table, pallet, text),
      docs,
    })),
    constants: Object.entries(pallet.constants ?? {}).map(([name, [expression, value]]) => {
      const type = table.idOf(expression);
      return { name, type, value: encode(table.types, type, value) };
    }),
    calls: enumOf("calls"),
    events: enumOf("events"),
    errors: enumOf("errors"),
  };
}

function storageItem({ types, idOf }: TypeTable, { fallbacks }: PalletDeclaration, line: string): StorageItem {
  const [, name = "", keys = "", type = "", optional] = /^([^[:]+)(?:\[(.+?)\])?: (.+?)(\?)?$/.exec(line) ?? [];
  const value = idOf(type);
  return {
    name,
    keys: splitList(keys).map((key) => {
      const [hasher, keyType = ""] = key.split(" ");
      return { hasher: hasher as Hasher, type: idOf(keyType) };
    }),
    value,
    fallback: optional ? undefined : encode(types, value, fallbacks?.[name] ?? zeroValue(types, value)),
  };
}
