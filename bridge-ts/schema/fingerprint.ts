// A fingerprint stands for everything that decides a type's bytes and their meaning: shapes, field names, variant
// names and indices. Type names, paths and docs are left out. Generated code holds these numbers, so the text
// that is hashed must never change.
import { blake2b } from "@noble/hashes/blake2.js";
import { utf8 } from "./bytes.ts";
import type { StorageItem } from "./chain.ts";
import { ScaleReader } from "./scale/reader.ts";
import { spineField, variantNamed } from "./spine.ts";
import { type Field, onChainFields, type TypeId, type Types, typeAt, type Variant } from "./types.ts";

/**
 * With `path`, only values that take those variants along the spine count, so the fingerprint survives a change to
 * any other variant. Gives nothing where the type has no such path.
 */
export function fingerprint(types: Types, id: TypeId, path: readonly string[] = []): bigint | undefined {
  const text = describer(types).type(id, path);
  return text.includes(NO_SUCH_PATH) ? undefined : hash(text);
}

/** For a call or an event, whose own index is looked up by name and so may move. */
export function fieldsFingerprint(types: Types, fields: Field[]): bigint {
  return hash(describer(types).fields(fields, []));
}

export function storageFingerprint(types: Types, item: StorageItem): bigint {
  return fieldsFingerprint(types, [...item.keys.map(({ type }) => ({ type })), { type: item.value }]);
}

const NO_SUCH_PATH = "\0";

function hash(text: string): bigint {
  return new ScaleReader(blake2b(utf8(text), { dkLen: 8 })).big(8);
}

interface Describer {
  type(id: TypeId, path: readonly string[]): string;
  fields(fields: Field[], path: readonly string[]): string;
}

function describer(types: Types): Describer {
  // Only a type inside itself is abbreviated, so two registries that share types differently still agree.
  const open: TypeId[] = [];
  const done = new Map<TypeId, string>();

  const fields: Describer["fields"] = (declared, path) => {
    const spine = path.length > 0 ? spineField(types, declared) : undefined;
    if (path.length > 0 && !spine) return NO_SUCH_PATH;
    const parts = onChainFields(declared).map(
      (field) => `${field.name ?? ""}:${type(field.type, field === spine ? path : [])}`,
    );
    return `{${parts.join()}}`;
  };

  const variant = (chosen: Variant, path: readonly string[]): string =>
    `${chosen.index}=${chosen.name}${fields(chosen.fields, path)}`;

  const along = (id: TypeId, [name = "", ...rest]: readonly string[]): string => {
    const def = typeAt(types, id);
    if (def.kind === "struct") return fields(def.fields, [name, ...rest]);
    const chosen = def.kind === "enum" ? variantNamed(def.variants, name) : undefined;
    return chosen ? `<${variant(chosen, rest)}>` : NO_SUCH_PATH;
  };

  const whole = (id: TypeId): string => {
    const def = typeAt(types, id);
    const of = (label: string, ...children: TypeId[]): string =>
      `${label}(${children.map((child) => type(child, [])).join()})`;
    switch (def.kind) {
      case "primitive":
        return def.primitive;
      case "struct":
        return fields(def.fields, []);
      case "enum": {
        const inOrder = [...def.variants].sort((a, b) => a.index - b.index);
        return `<${inOrder.map((each) => variant(each, [])).join("|")}>`;
      }
      case "array":
        return of(`array${def.length}`, def.item);
      case "sequence":
        return of(def.kind, def.item);
      case "tuple":
        return of(def.kind, ...def.items);
      case "map":
        return of(def.kind, def.key, def.value);
      case "bits":
        return of(`bits${typeAt(types, def.order).path?.at(-1)}`, def.store);
      default:
        return of(def.kind, def.inner);
    }
  };

  const type: Describer["type"] = (id, path) => {
    if (path.length > 0) return along(id, path);
    if (open.includes(id)) return `^${open.length - open.indexOf(id)}`;
    let text = done.get(id);
    if (text === undefined) {
      open.push(id);
      text = whole(id);
      open.pop();
      if (text.length > 64) text = `#${hash(text)}`;
      done.set(id, text);
    }
    return text;
  };

  return { type, fields };
}
