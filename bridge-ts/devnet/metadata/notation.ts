// Reads the short, Rust-like notation in which the devnet declares its runtime:
//
//   a type      Vec<(u32, Option<AccountId>)>
//   a struct    { nonce: u32 }  or  (u128)
//   an enum     variants split by `|` or by lines, each `Name(u8) = 4 // its docs`
import type { Field, PrimitiveName, Shape, TypeDef, TypeId, Variant } from "../../schema/types.ts";

export interface TypeTable {
  types: TypeDef[];
  /** The id of a type expression. Named types are added when first used. */
  idOf(expression: string): TypeId;
}

const PRIMITIVE = /^(?:[ui](?:8|16|32|64|128)|bool|str)$/;

/**
 * `definitions` maps a path, with optional `<Param = Type>`, to a body. A type is named by its path or by its last
 * segment. `aliases` give further names, to expressions or to the ids of the types in `initial`.
 */
export function createTypeTable(
  initial: readonly TypeDef[],
  definitions: Record<string, string>,
  aliases: Record<string, string | TypeId>,
): TypeTable {
  const types = [...initial];
  const ids = new Map<string, TypeId>();
  // @polkadot/api looks for `Vec<u8>` by the id of the first `u8`, so there must be no second.
  for (const [id, type] of types.entries()) if (type.kind === "primitive") ids.set(JSON.stringify(type), id);
  const heads = new Map<string, string>();
  for (const head of Object.keys(definitions)) {
    const [path = ""] = head.split("<");
    heads.set(path, head).set(path.split("::").at(-1) ?? "", head);
  }

  /** The id is taken before the type is built, so that a type can contain itself. */
  const intern = (key: string, build: () => TypeDef): TypeId => {
    let id = ids.get(key);
    if (id === undefined) {
      id = types.push({ kind: "tuple", items: [] }) - 1;
      ids.set(key, id);
      types[id] = build();
    }
    return id;
  };
  const anonymous = (type: TypeDef): TypeId => intern(JSON.stringify(type), () => type);

  const named = (name: string): TypeId => {
    const alias = aliases[name];
    if (alias !== undefined) return typeof alias === "string" ? idOf(alias) : alias;
    if (PRIMITIVE.test(name)) return anonymous({ kind: "primitive", primitive: name as PrimitiveName });
    const head = heads.get(name);
    if (head === undefined) throw new Error(`The devnet declares no type ${name}.`);
    return intern(head, () => {
      const [, path = "", list] = /^([^<]+)(?:<(.*)>)?$/.exec(head) ?? [];
      const params = splitList(list ?? "").map((param) => {
        const [paramName = "", type] = param.split(" = ");
        return { name: paramName, type: type === undefined ? undefined : idOf(type) };
      });
      return { ...shapeOf(definitions[head] ?? ""), path: path.split("::"), params };
    });
  };

  const generic = (name: string, [first = 0, second = 0]: TypeId[]): TypeId => {
    if (name === "Vec") return anonymous({ kind: "sequence", item: first });
    if (name === "Option") return anonymous({ kind: "option", inner: first });
    if (name === "Compact") return anonymous({ kind: "compact", inner: first });
    const item = { name: "T", type: first };
    if (name === "BoundedVec") {
      const path = ["bounded_collections", "bounded_vec", name];
      const fields = [{ type: generic("Vec", [first]) }];
      return anonymous({ kind: "struct", path, params: [item, { name: "S" }], fields });
    }
    if (name !== "Result") throw new Error(`The devnet declares no generic type ${name}.`);
    const variants = [first, second].map((type, index) => ({ name: index ? "Err" : "Ok", index, fields: [{ type }] }));
    return anonymous({ kind: "enum", path: [name], params: [item, { name: "E", type: second }], variants });
  };

  const idOf = (expression: string): TypeId => {
    if (expression.startsWith("(")) {
      return anonymous({ kind: "tuple", items: splitList(expression.slice(1, -1)).map(idOf) });
    }
    const [, item, length] = /^\[(.+); (\d+)\]$/.exec(expression) ?? [];
    if (item) return anonymous({ kind: "array", item: idOf(item), length: Number(length) });
    const [, name, args = ""] = /^(\w+)<(.+)>$/.exec(expression) ?? [];
    return name ? generic(name, splitList(args).map(idOf)) : named(expression);
  };

  const fieldsOf = (bracketed: string): Field[] =>
    splitList(bracketed.slice(1, -1)).map((field) => {
      const [, name, type = field] = /^(\w+): (.+)$/s.exec(field) ?? [];
      return { name, type: idOf(type) };
    });

  const shapeOf = (body: string): Shape => {
    if (/^[{(]/.test(body)) return { kind: "struct", fields: fieldsOf(body) };
    const variants: Variant[] = [];
    for (const { text, docs } of documentedLines(body)) {
      for (const each of text.split("|").filter(Boolean)) {
        const [, name = "", fields = "()", given] = /^([^ {(]+) ?([{(].*[})])?(?: = (\d+))?$/.exec(each.trim()) ?? [];
        const index = given === undefined ? (variants.at(-1)?.index ?? -1) + 1 : Number(given);
        variants.push({ name, index, fields: fieldsOf(fields), docs });
      }
    }
    return { kind: "enum", variants };
  };

  return { types, idOf };
}

export function documentedLines(block: string): { text: string; docs: string[] }[] {
  return block
    .split("\n")
    .map((line) => line.trim().split(" // "))
    .flatMap(([text, ...docs]) => (text ? [{ text, docs }] : []));
}

/** Splits at the commas that no bracket encloses. */
export function splitList(list: string): string[] {
  const items = [""];
  let depth = 0;
  for (const character of list) {
    depth += Number("<([{".includes(character)) - Number(">)]}".includes(character));
    if (character === "," && depth === 0) items.push("");
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}
