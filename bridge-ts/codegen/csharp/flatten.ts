// Lays a nested asset or transition id out flat: the variant indices along a path, and the fields around them.
import { fingerprint } from "../../schema/fingerprint.ts";
import { spineField, variantNamed } from "../../schema/spine.ts";
import { type Field, isAccount, type TypeId, type Types, typeAt, type Variant } from "../../schema/types.ts";

/** `level` is the number of variants taken before the field is reached. */
export type Step = { tag: number } | { field: Field; level: number };

export interface Flat {
  path: string[];
  /** In the order of the bytes. */
  steps: Step[];
  /** The variants taken. */
  variants: Variant[];
  /** The struct that the last variant holds, where its fields were taken in. */
  payload?: TypeId;
  fingerprint: bigint;
}

export function flatten(types: Types, root: TypeId, path: string[]): Flat {
  const print = fingerprint(types, root, path);
  if (print === undefined) throw new Error(`Type ${root} has no variant ${path.join(".")}.`);
  const flat: Flat = { path, steps: [], variants: [], fingerprint: print };

  const addFields = (fields: Field[], level: number): void => {
    const spine = level < path.length ? spineField(types, fields) : undefined;
    for (const field of fields) {
      if (field === spine) follow(field.type, level);
      else flat.steps.push({ field, level });
    }
  };
  const addLast = (fields: Field[]): void => {
    const lone = fields.length === 1 && fields[0]?.name === undefined ? fields[0] : undefined;
    const inner = lone && recordFields(types, lone.type);
    if (inner) flat.payload = lone.type;
    addFields(inner ?? fields, path.length);
  };
  const follow = (id: TypeId, level: number): void => {
    const type = typeAt(types, id);
    if (type.kind === "struct") addFields(type.fields, level);
    if (type.kind !== "enum") return;
    const variant = variantNamed(type.variants, path[level] as string) as Variant;
    flat.steps.push({ tag: variant.index });
    flat.variants.push(variant);
    if (level + 1 < path.length) addFields(variant.fields, level + 1);
    else addLast(variant.fields);
  };

  if (path.length > 0) follow(root, 0);
  else addLast([{ type: root }]);
  return flat;
}

function recordFields(types: Types, id: TypeId): Field[] | undefined {
  const type = typeAt(types, id);
  return type.kind === "struct" && !isAccount(type) ? type.fields : undefined;
}

export function fieldsOf({ steps }: Flat): Field[] {
  return steps.flatMap((step) => ("field" in step ? [step.field] : []));
}
