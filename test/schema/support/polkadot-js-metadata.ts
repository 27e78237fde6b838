// The model as @polkadot/types reads it from metadata, which our own reader must agree with.
import { TypeRegistry } from "@polkadot/types/create";
import type { MetadataLatest, PalletMetadataLatest, SiField, SiType } from "@polkadot/types/interfaces";
import { Metadata } from "@polkadot/types/metadata";
import type { ChainModel, Hasher, Pallet, StorageItem } from "../../../bridge-ts/schema/chain.ts";
import { splitKey } from "../../../bridge-ts/schema/from-metadata.ts";
import { foldMaps } from "../../../bridge-ts/schema/metadata-types.ts";
import {
  type Field,
  type PrimitiveName,
  type Shape,
  type TypeDef,
  type TypeId,
  typeParameter,
} from "../../../bridge-ts/schema/types.ts";

export function readWithPolkadotJs(bytes: Uint8Array): ChainModel {
  const latest = parse(bytes);
  const types = latest.lookup.types.map(({ type }) => readType(type));
  foldMaps(types);
  return {
    metadataVersion: bytes[4],
    types,
    pallets: latest.pallets.map((pallet) => readPallet(types, pallet)),
    extrinsic: readExtrinsic(types, latest),
    apis: latest.apis.map((api) => ({
      name: api.name.toString(),
      methods: api.methods.map((method) => ({
        name: method.name.toString(),
        inputs: method.inputs.map((input) => ({ name: input.name.toString(), type: input.type.toNumber() })),
        output: method.output.toNumber(),
        docs: lines(method.docs),
      })),
    })),
  };
}

function parse(bytes: Uint8Array): MetadataLatest {
  const metadata = new Metadata(new TypeRegistry(), bytes);
  const latest = metadata.asLatest;
  if (metadata.version < 16) {
    // @polkadot/types 16.5.6 misspells `implicit` when it converts to V16, which leaves each of them as type 0.
    for (const [position, { additionalSigned }] of metadata.asV15.extrinsic.signedExtensions.entries()) {
      latest.extrinsic.transactionExtensions[position]?.set("implicit", additionalSigned);
    }
  }
  return latest;
}

const lines = (texts: readonly { toString(): string }[]): string[] => texts.map(String);

function readType(type: SiType): TypeDef {
  const path = lines(type.path);
  const params = type.params.map((param) => ({
    name: param.name.toString(),
    type: param.type.isSome ? param.type.unwrap().toNumber() : undefined,
  }));
  const shape = readShape(type);
  const some = path.join("::") === "Option" && shape.kind === "enum" ? shape.variants[1]?.fields[0] : undefined;
  if (some) return { kind: "option", inner: some.type };
  return path.length === 0 ? shape : { ...shape, path, params, docs: lines(type.docs) };
}

function readShape({ def }: SiType): Shape {
  switch (def.type) {
    case "Primitive":
      return { kind: "primitive", primitive: def.asPrimitive.type.toLowerCase() as PrimitiveName };
    case "Compact":
      return { kind: "compact", inner: def.asCompact.type.toNumber() };
    case "Sequence":
      return { kind: "sequence", item: def.asSequence.type.toNumber() };
    case "Array":
      return { kind: "array", item: def.asArray.type.toNumber(), length: def.asArray.len.toNumber() };
    case "Tuple":
      return { kind: "tuple", items: def.asTuple.map((item) => item.toNumber()) };
    case "Composite":
      return { kind: "struct", fields: def.asComposite.fields.map(readField) };
    case "Variant":
      return {
        kind: "enum",
        variants: def.asVariant.variants.map((variant) => ({
          name: variant.name.toString(),
          index: variant.index.toNumber(),
          fields: variant.fields.map(readField),
          docs: lines(variant.docs),
        })),
      };
    case "BitSequence": {
      const { bitStoreType, bitOrderType } = def.asBitSequence;
      return { kind: "bits", store: bitStoreType.toNumber(), order: bitOrderType.toNumber() };
    }
    default:
      throw new Error(`The metadata has a type of the unknown kind ${def.type}.`);
  }
}

function readField(field: SiField): Field {
  const name = field.name.isSome ? field.name.unwrap().toString() : undefined;
  return { name, type: field.type.toNumber(), docs: lines(field.docs) };
}

function readPallet(types: TypeDef[], pallet: PalletMetadataLatest): Pallet {
  const storage = pallet.storage.unwrapOr(undefined);
  return {
    name: pallet.name.toString(),
    index: pallet.index.toNumber(),
    storagePrefix: (storage?.prefix ?? pallet.name).toString(),
    storage: (storage?.items ?? []).map(({ name, type, modifier, fallback, docs }): StorageItem => {
      const hashers = type.isMap ? type.asMap.hashers.map((hasher) => hasher.type as Hasher) : [];
      const keyTypes = type.isMap ? splitKey(types, type.asMap.key.toNumber(), hashers.length) : [];
      return {
        name: name.toString(),
        keys: hashers.map((hasher, position) => ({ hasher, type: keyTypes[position] as TypeId })),
        value: (type.isMap ? type.asMap.value : type.asPlain).toNumber(),
        fallback: modifier.isOptional ? undefined : Uint8Array.from(fallback),
        docs: lines(docs),
      };
    }),
    constants: pallet.constants.map(({ name, type, value, docs }) => ({
      name: name.toString(),
      type: type.toNumber(),
      value: Uint8Array.from(value),
      docs: lines(docs),
    })),
    calls: pallet.calls.unwrapOr(undefined)?.type.toNumber(),
    events: pallet.events.unwrapOr(undefined)?.type.toNumber(),
    errors: pallet.errors.unwrapOr(undefined)?.type.toNumber(),
    docs: lines(pallet.docs),
  };
}

function readExtrinsic(types: TypeDef[], { extrinsic }: MetadataLatest): ChainModel["extrinsic"] {
  // V14 names these only as the parameters of its extrinsic type.
  const unchecked = types.findIndex((type) => type.path?.at(-1) === "UncheckedExtrinsic" && type.params?.length === 4);
  const part = (name: string, declared: { toNumber(): number }): TypeId =>
    declared.toNumber() || (unchecked < 0 ? 0 : (typeParameter(types, unchecked, name) ?? 0));
  const all = extrinsic.transactionExtensions;
  const inVersionZero = [...extrinsic.transactionExtensionsByVersion].find(([version]) => version.isZero())?.[1];
  const extensions = inVersionZero?.length ? inVersionZero.flatMap((index) => all[index.toNumber()] ?? []) : all;
  return {
    versions: Array.from(extrinsic.versions),
    address: part("Address", extrinsic.addressType),
    call: part("Call", extrinsic.callType),
    signature: part("Signature", extrinsic.signatureType),
    extensions: extensions.map(({ identifier, type, implicit }) => ({
      name: identifier.toString(),
      extra: type.toNumber(),
      implicit: implicit.toNumber(),
    })),
  };
}
