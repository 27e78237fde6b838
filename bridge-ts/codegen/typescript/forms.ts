// Each form as a TypeScript type, and as the expression that loads and saves it.
import { isIdentifier } from "../../schema/names.ts";
import { integerBits, integerRange } from "../../schema/types.ts";
import type { Form } from "../json-form/form.ts";

/** A definition's name in the generated module. */
export type Rename = (name: string) => string;

export const literal = (text: string): string => JSON.stringify(text).replace(/[\u2028\u2029]/g, " ");

export const typeKey = (name: string): string => (isIdentifier(name) ? name : literal(name));

/** In an object literal, a plain `__proto__` would set the prototype. */
export const valueKey = (name: string): string => (name === "__proto__" ? `[${literal(name)}]` : typeKey(name));

export function typeOf(form: Form, rename: Rename): string {
  const inner = (child: Form): string => typeOf(child, rename);
  switch (form.kind) {
    case "integer":
      return integerBits(form.name) > 32 ? "bigint" : "number";
    case "bool":
      return "boolean";
    case "text":
    case "account":
      return "string";
    case "bytes":
      return "Uint8Array";
    case "list":
      return form.item.kind === "option" ? `(${inner(form.item)})[]` : `${inner(form.item)}[]`;
    case "tuple":
      return `[${form.items.map(inner).join(", ")}]`;
    case "option":
      return `${form.tagged ? `{ Some: ${inner(form.inner)} }` : inner(form.inner)} | null`;
    case "map": {
      const pair = `${inner(form.key)}, ${inner(form.value)}`;
      return form.asObject ? `Map<${pair}>` : `[${pair}][]`;
    }
    case "named":
      return rename(form.name);
  }
}

export function codecOf(form: Form, rename: Rename): string {
  if ("bound" in form && form.bound !== undefined) {
    return `$json.bounded(${codecOf({ ...form, bound: undefined }, rename)}, ${form.bound})`;
  }
  const inner = (child: Form): string => codecOf(child, rename);
  switch (form.kind) {
    case "integer": {
      const { min, max } = form.range ?? integerRange(form.name);
      return integerBits(form.name) > 32 ? `$json.big(${min}n, ${max}n)` : `$json.integer(${min}, ${max})`;
    }
    case "bytes":
      return `$json.bytes(${form.length ?? ""})`;
    case "list":
      return `$json.list(${inner(form.item)}${form.length === undefined ? "" : `, ${form.length}`})`;
    case "tuple":
      return `$json.tuple(${form.items.map(inner).join(", ")})`;
    case "option": {
      const some = `$json.record<{ Some: ${typeOf(form.inner, rename)} }>`;
      const content = inner(form.inner);
      return `$json.option(${form.tagged ? `${some}({ Some: ${content} })` : content})`;
    }
    case "map": {
      const pair = `${inner(form.key)}, ${inner(form.value)}`;
      return form.asObject ? `$json.map(${pair})` : `$json.list($json.tuple(${pair}))`;
    }
    case "named":
      return `$json.later(() => ${rename(form.name)})`;
    default:
      return `$json.${form.kind}`;
  }
}
