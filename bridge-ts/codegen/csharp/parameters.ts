// Fields as the parameters of a generated method.
import type { Field } from "../../schema/types.ts";
import { isUnit } from "./catalog.ts";
import { type Context, type CsType, csType } from "./mapping.ts";
import { fieldNames } from "./members.ts";
import { camelCase, type NamePool, namePool } from "./names.ts";

export interface Parameter {
  name: string;
  field: Field;
  type: CsType;
  docs?: string[];
}

/** The names in one method. Its body uses `writer` and `nameof`, which a parameter would hide. */
export function parameterPool(...reserved: string[]): NamePool {
  return namePool(["writer", "nameof", ...reserved]);
}

export function parametersOf(context: Context, declared: Field[], names: NamePool, fallback = "Value"): Parameter[] {
  const fields = declared.filter(({ type, offChain }) => !offChain && !isUnit(context.catalog, type));
  const wanted = fieldNames(context.catalog, fields, fallback);
  return fields.map((field, position) => ({
    name: names.claim(camelCase(wanted[position] as string)),
    field,
    type: csType(context, field.type),
    docs: field.docs,
  }));
}

export function declareParameters(parameters: Parameter[]): string[] {
  return parameters.map(({ type, name }) => `${type.name} ${name}`);
}

export function writeParameters(parameters: Parameter[]): string[] {
  return parameters.flatMap(({ type, name }) => type.write("writer", name));
}
