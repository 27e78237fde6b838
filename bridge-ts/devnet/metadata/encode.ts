// Writes runtime metadata V14 and V15: https://github.com/paritytech/frame-metadata
import { utf8 } from "../../schema/bytes.ts";
import type { Pallet, StorageItem } from "../../schema/chain.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import { type Field, onChainFields, type TypeDef, type TypeId } from "../../schema/types.ts";
import type { DeclaredChain } from "./game-chain.ts";

const KINDS = ["struct", "enum", "sequence", "array", "tuple", "primitive", "compact", "bits"];
const PRIMITIVES = "bool char str u8 u16 u32 u64 u128 u256 i8 i16 i32 i64 i128 i256".split(" ");
const HASHERS = "Blake2_128 Blake2_256 Blake2_128Concat Twox128 Twox256 Twox64Concat Identity".split(" ");

class MetadataWriter extends ScaleWriter {
  list<T>(items: readonly T[], write: (item: T, position: number) => unknown): this {
    this.compact(items.length);
    items.forEach(write);
    return this;
  }

  option<T>(item: T | undefined, write: (item: T) => unknown): this {
    this.byte(item === undefined ? 0 : 1);
    if (item !== undefined) write(item);
    return this;
  }

  texts(texts: readonly string[] = []): this {
    return this.list(texts, (text) => this.text(text));
  }

  optionalType(id: TypeId | undefined): this {
    return this.option(id, (some) => this.compact(some));
  }
}

export function encodeMetadata(chain: DeclaredChain, version: 14 | 15): Uint8Array {
  // Maps and storage keys need types that the model leaves out, so the registry is written last and put first.
  const types = [...chain.types];
  const add = (type: TypeDef): TypeId => types.push(type) - 1;
  const { extrinsic, outer } = chain;
  const body = new MetadataWriter();
  body.list(chain.pallets, (pallet) => {
    writePallet(body, pallet, add);
    if (version === 15) body.texts(pallet.docs);
  });
  if (version === 14) body.compact(outer.extrinsic).byte(4);
  else
    body.byte(4).compact(extrinsic.address).compact(extrinsic.call).compact(extrinsic.signature).compact(outer.extra);
  body.list(extrinsic.extensions, ({ name, extra, implicit }) => body.text(name).compact(extra).compact(implicit));
  body.compact(outer.runtime);
  if (version === 15) {
    writeApis(body, chain);
    const noCustomValues = 0;
    body.compact(extrinsic.call).compact(outer.event).compact(outer.error).compact(noCustomValues);
  }
  const spelled = chain.types.map((type) => spellOut(type, add));
  const head = new MetadataWriter().bytes(utf8("meta")).byte(version);
  head.list([...spelled, ...types.slice(spelled.length)], (type, id) => writeType(head.compact(id), type));
  return head.bytes(body.finish()).finish();
}

/** Metadata has no options or maps of its own. */
function spellOut(type: TypeDef, add: (type: TypeDef) => TypeId): TypeDef {
  if (type.kind === "option") {
    const variants = [
      { name: "None", index: 0, fields: [] },
      { name: "Some", index: 1, fields: [{ type: type.inner }] },
    ];
    return { kind: "enum", path: ["Option"], params: [{ name: "T", type: type.inner }], variants };
  }
  if (type.kind !== "map") return type;
  const entries = add({ kind: "sequence", item: add({ kind: "tuple", items: [type.key, type.value] }) });
  const params = [
    { name: "K", type: type.key },
    { name: "V", type: type.value },
  ];
  return { kind: "struct", path: ["BTreeMap"], params, fields: [{ type: entries }] };
}

function writeType(out: MetadataWriter, type: TypeDef): void {
  out.texts(type.path).list(type.params ?? [], (param) => out.text(param.name).optionalType(param.type));
  out.byte(KINDS.indexOf(type.kind));
  if (type.kind === "struct") writeFields(out, type.fields);
  else if (type.kind === "enum") {
    out.list(type.variants, ({ name, fields, index, docs }) =>
      writeFields(out.text(name), fields).byte(index).texts(docs),
    );
  } else if (type.kind === "sequence") out.compact(type.item);
  else if (type.kind === "array") out.integer(type.length, 4).compact(type.item);
  else if (type.kind === "tuple") out.list(type.items, (item) => out.compact(item));
  else if (type.kind === "primitive") out.byte(PRIMITIVES.indexOf(type.primitive));
  else if (type.kind === "compact") out.compact(type.inner);
  else if (type.kind === "bits") out.compact(type.store).compact(type.order);
  out.texts(type.docs);
}

function writeFields(out: MetadataWriter, fields: Field[]): MetadataWriter {
  const noTypeName = 0;
  return out.list(onChainFields(fields), (field) => {
    out.option(field.name, (name) => out.text(name));
    out.compact(field.type).byte(noTypeName).texts(field.docs);
  });
}

function writePallet(out: MetadataWriter, pallet: Pallet, add: (type: TypeDef) => TypeId): void {
  out.text(pallet.name);
  out.option(pallet.storage.length > 0 ? pallet.storage : undefined, (items) =>
    out.text(pallet.storagePrefix).list(items, (item) => writeStorageItem(out, item, add)),
  );
  out.optionalType(pallet.calls).optionalType(pallet.events);
  out.list(pallet.constants, ({ name, type, value, docs }) => out.text(name).compact(type).blob(value).texts(docs));
  out.optionalType(pallet.errors).byte(pallet.index);
}

function writeStorageItem(out: MetadataWriter, item: StorageItem, add: (type: TypeDef) => TypeId): void {
  const [first, second] = item.keys;
  out.text(item.name).byte(item.fallback ? 1 : 0);
  out.byte(first ? 1 : 0);
  if (first) {
    out.list(item.keys, ({ hasher }) => out.byte(HASHERS.indexOf(hasher)));
    out.compact(second ? add({ kind: "tuple", items: item.keys.map(({ type }) => type) }) : first.type);
  }
  const none = Uint8Array.of(0);
  out.compact(item.value).blob(item.fallback ?? none);
  out.texts(item.docs);
}

function writeApis(out: MetadataWriter, { apis }: DeclaredChain): void {
  out.list(apis, (api) => {
    out.text(api.name).list(api.methods, ({ name, inputs, output, docs }) => {
      out.text(name).list(inputs, (input) => out.text(input.name).compact(input.type));
      out.compact(output).texts(docs);
    });
    out.texts();
  });
}
