// Runtime metadata V14 to V16, as the frame-metadata crate encodes it, read into the model. @polkadot/types can do
// this, and checks it in the tests, but would be over a third of the bridge's download. Fields are read in the order written.
import type { ChainModel, Hasher, Pallet, SignedExtension, StorageItem } from "./chain.ts";
import { readId, readLines, readList, readOneOf, readTypes } from "./metadata-types.ts";
import { ScaleReader } from "./scale/reader.ts";
import { type TypeId, type Types, typeAt, typeParameter } from "./types.ts";

const MAGIC = "meta";
const HASHERS: Hasher[] = [
  "Blake2_128",
  "Blake2_256",
  "Blake2_128Concat",
  "Twox128",
  "Twox256",
  "Twox64Concat",
  "Identity",
];

interface Source {
  reader: ScaleReader;
  version: number;
  types: Types;
}

/** Reads raw metadata, which starts with `meta`. */
export function readMetadata(bytes: Uint8Array): ChainModel {
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== MAGIC) throw new Error('Metadata must start with "meta".');
  const version = bytes[4] ?? 0;
  if (version < 14 || version > 16) throw new Error(`Metadata V${version} is not supported. V14 to V16 are.`);
  try {
    const reader = new ScaleReader(bytes.subarray(5));
    const types = readTypes(reader);
    const source = { reader, version, types };
    const pallets = readList(reader, () => readPallet(source));
    const extrinsic = readExtrinsic(source);
    // The runtime's own type.
    if (version < 16) readId(reader);
    const apis = version > 14 ? readList(reader, () => readApi(source)) : [];
    if (version > 14) skipOuterEnumsAndCustomValues(reader);
    return { metadataVersion: version, types, pallets, extrinsic, apis };
  } catch (error) {
    throw new Error("The metadata is damaged or cut short.", { cause: error });
  }
}

/** A copy, so that a stored model does not drag the whole metadata along. */
const readBytes = (reader: ScaleReader): Uint8Array => new Uint8Array(reader.bytes(reader.count()));

function skipDeprecation({ reader, version }: Source): void {
  const hasNote = version === 16 && readOneOf(reader, [false, false, true]);
  if (!hasNote) return;
  reader.text();
  if (reader.bool()) reader.text();
}

/** What most items end with. */
function readDocs(source: Source): string[] {
  const docs = readLines(source.reader);
  skipDeprecation(source);
  return docs;
}

function readPallet(source: Source): Pallet {
  const { reader, version } = source;
  const readEnum = (): TypeId | undefined => {
    if (!reader.bool()) return undefined;
    const type = readId(reader);
    if (version === 16) readList(reader, () => [reader.byte(), skipDeprecation(source)]);
    return type;
  };
  const name = reader.text();
  const hasStorage = reader.bool();
  const members = {
    storagePrefix: hasStorage ? reader.text() : name,
    storage: hasStorage ? readList(reader, () => readStorageItem(source)) : [],
    calls: readEnum(),
    events: readEnum(),
    constants: readList(reader, () => ({
      name: reader.text(),
      type: readId(reader),
      value: readBytes(reader),
      docs: readDocs(source),
    })),
    errors: readEnum(),
  };
  if (version === 16) {
    // Associated types, and view functions behind their ids.
    readList(reader, () => [reader.text(), readId(reader), readLines(reader)]);
    readList(reader, () => [reader.bytes(32), readMethod(source)]);
  }
  return { name, ...members, index: reader.byte(), docs: version > 14 ? readDocs(source) : [] };
}

function readStorageItem(source: Source): StorageItem {
  const { reader, types } = source;
  const [name, hasDefault, isMap] = [reader.text(), reader.bool(), reader.bool()];
  const hashers = isMap ? readList(reader, () => readOneOf(reader, HASHERS)) : [];
  const keyTypes = isMap ? splitKey(types, readId(reader), hashers.length) : [];
  const keys = hashers.map((hasher, position) => ({ hasher, type: keyTypes[position] as TypeId }));
  const [value, fallback] = [readId(reader), readBytes(reader)];
  return { name, keys, value, fallback: hasDefault ? fallback : undefined, docs: readDocs(source) };
}

export function splitKey(types: Types, key: TypeId, count: number): TypeId[] {
  if (count === 1) return [key];
  const type = typeAt(types, key);
  if (type.kind !== "tuple" || type.items.length !== count)
    throw new Error(`Type ${key} is not ${count} storage keys.`);
  return type.items;
}

function readExtrinsic({ reader, version, types }: Source): ChainModel["extrinsic"] {
  const readExtensions = (): SignedExtension[] =>
    readList(reader, () => ({ name: reader.text(), extra: readId(reader), implicit: readId(reader) }));
  // V14 names these only as the parameters of its extrinsic type, which a chain may have wrapped in another.
  const declared = version === 14 ? readId(reader) : undefined;
  const unchecked = types.findIndex((type) => type.path?.at(-1) === "UncheckedExtrinsic" && type.params?.length === 4);
  const part = (name: string): TypeId =>
    (declared === undefined ? readId(reader) : typeParameter(types, declared, name)) ||
    (unchecked < 0 ? 0 : (typeParameter(types, unchecked, name) ?? 0));
  const versions = version === 16 ? [...readBytes(reader)] : [reader.byte()];
  const parts = { versions, address: part("Address"), call: part("Call"), signature: part("Signature") };
  // The type of all the extensions together.
  if (version === 15) readId(reader);
  if (version < 16) return { ...parts, extensions: readExtensions() };
  const inVersionZero = new Map(readList(reader, () => [reader.byte(), readList(reader, readId)] as const)).get(0);
  const all = readExtensions();
  return { ...parts, extensions: inVersionZero?.length ? inVersionZero.flatMap((index) => all[index] ?? []) : all };
}

function readApi(source: Source): ChainModel["apis"][number] {
  const { reader, version } = source;
  const api = { name: reader.text(), methods: readList(reader, () => readMethod(source)) };
  readLines(reader);
  if (version === 16) reader.compact();
  skipDeprecation(source);
  return api;
}

function readMethod(source: Source): ChainModel["apis"][number]["methods"][number] {
  const { reader } = source;
  return {
    name: reader.text(),
    inputs: readList(reader, () => ({ name: reader.text(), type: readId(reader) })),
    output: readId(reader),
    docs: readDocs(source),
  };
}

/** Nothing uses them, but metadata that lacks them has been cut short. */
function skipOuterEnumsAndCustomValues(reader: ScaleReader): void {
  for (let left = 3; left > 0; left--) readId(reader);
  readList(reader, () => [reader.text(), readId(reader), readBytes(reader)]);
}
