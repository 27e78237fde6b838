// Each form as a Python annotation, and as the expression that loads and saves it.
import { integerBits, integerRange } from "../../schema/types.ts";
import type { Form, JsonValue } from "../json-form/form.ts";
import type { PythonNames } from "./names.ts";

/** JSON's escapes are all Python's too. */
export const literal = (text: string): string => JSON.stringify(text);

export function jsonLiteral(json: JsonValue): string {
  if (json === null || typeof json === "boolean") return json === null ? "None" : json ? "True" : "False";
  if (typeof json !== "object") return JSON.stringify(json);
  if (Array.isArray(json)) return `[${json.map(jsonLiteral).join(", ")}]`;
  return `{${Object.entries(json)
    .map(([key, value]) => `${literal(key)}: ${jsonLiteral(value)}`)
    .join(", ")}}`;
}

/** `refer` spells a definition's name, which outside an annotation has to be quoted. */
export function annotationOf(form: Form, refer: (name: string) => string): string {
  const inner = (child: Form): string => annotationOf(child, refer);
  switch (form.kind) {
    case "integer":
      return "int";
    case "text":
    case "account":
      return "str";
    case "list":
      return `list[${inner(form.item)}]`;
    case "tuple":
      return `tuple[${form.items.map(inner).join(", ") || "()"}]`;
    case "option":
      return `Optional[${form.tagged ? `tuple[${inner(form.inner)}]` : inner(form.inner)}]`;
    case "map": {
      const pair = `${inner(form.key)}, ${inner(form.value)}`;
      return form.asObject ? `dict[${pair}]` : `list[tuple[${pair}]]`;
    }
    case "named":
      return refer(form.name);
    default:
      return form.kind;
  }
}

export function codecOf(form: Form, names: PythonNames): string {
  if ("bound" in form && form.bound !== undefined) {
    return `_bounded(${codecOf({ ...form, bound: undefined }, names)}, ${form.bound})`;
  }
  const inner = (child: Form): string => codecOf(child, names);
  switch (form.kind) {
    case "integer": {
      const { min, max } = form.range ?? integerRange(form.name);
      return `_integer(${min}, ${max}${integerBits(form.name) > 32 ? ", str" : ""})`;
    }
    case "bytes":
      return `_bytes(${form.length ?? ""})`;
    case "list":
      return `_list(${inner(form.item)}${form.length === undefined ? "" : `, ${form.length}`})`;
    case "tuple":
      return `_tuple(${form.items.map(inner).join(", ")})`;
    case "option":
      return `_option(${form.tagged ? `_some(${inner(form.inner)})` : inner(form.inner)})`;
    case "map": {
      const pair = `${inner(form.key)}, ${inner(form.value)}`;
      return form.asObject ? `_map(${pair})` : `_list(_tuple(${pair}))`;
    }
    case "named":
      return `_named(${literal(names.type(form.name))})`;
    default:
      return `_${form.kind}`;
  }
}
