// Structs, enums, their fields and their attributes.
import { suggest } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { closestName } from "../names.ts";
import type { Cursor } from "./cursor.ts";
import type { DeclarationSyntax, FieldSyntax, Name, TypeSyntax, VariantSyntax } from "./syntax.ts";

interface Attributes extends Omit<FieldSyntax, "name" | "type"> {
  derivesField?: boolean;
  codecIndex?: bigint;
}

const FIELD_ATTRIBUTES = ["index", "validate", "metadata"];
const RUST_ATTRIBUTES = /^(allow|cfg|cfg_attr|default|deprecated|expect|non_exhaustive|repr|scale_info|serde)$/;

export function parseDeclaration(cursor: Cursor): DeclarationSyntax {
  const { docs, derivesField } = parseAttributes(cursor, "type");
  const isEnum = cursor.eat("enum");
  if (!isEnum && !cursor.eat("struct")) {
    cursor.expected("`struct` or `enum`", suggest(cursor.peek()?.text ?? "", ["struct", "enum", "pub"], ""));
  }
  const name = cursor.name("the type's name");
  if (cursor.at("<")) cursor.fail(cursor.here, "a game's types cannot be generic", "declare one type for each use");
  if (isEnum) return { kind: "enum", name, docs, variants: parseVariants(cursor.enter("{")) };
  if (!cursor.at("{") && !cursor.at("(")) cursor.expect(";", "fields go between `{` and `}`");
  return { kind: "struct", name, docs, isAsset: !derivesField, fields: parseFields(cursor) };
}

function parseVariants(cursor: Cursor): VariantSyntax[] {
  let position = 0n;
  let discriminant = 0n;
  return cursor.list(() => {
    const { docs, codecIndex } = parseAttributes(cursor, "variant");
    const name = cursor.name("a variant's name");
    const fields = parseFields(cursor);
    if (cursor.eat("=")) discriminant = cursor.integer();
    else if (codecIndex === undefined && discriminant !== position) {
      const message = `\`${name.text}\` is ${discriminant} here, but a Rust runtime would encode it as ${position}`;
      cursor.report.warning(name, message, `write \`${name.text} = ${discriminant}\``);
    }
    const index = codecIndex ?? discriminant;
    position++;
    discriminant++;
    return { name, docs, fields, index };
  });
}

function parseFields(cursor: Cursor): FieldSyntax[] {
  if (cursor.at("{")) return cursor.enter("{").list(parseNamedField);
  if (!cursor.at("(")) return [];
  return cursor.enter("(").list((inner) => ({ ...parseAttributes(inner, "field"), type: parseType(inner) }));
}

export function parseNamedField(cursor: Cursor): FieldSyntax {
  const attributes = parseAttributes(cursor, "field");
  const name = cursor.name("a field's name");
  // The field stays declared after a fault in its type, so that rules which use it add no errors.
  let type: TypeSyntax = { kind: "invalid", start: name.start, end: name.end };
  const parsed = cursor.attempt(() => {
    cursor.expect(":", `a field is written \`${name.text}: u32\``);
    type = parseType(cursor);
  });
  while (!parsed && cursor.peek() && !(cursor.at(",") && !cursor.at(">", 2))) cursor.position++;
  return { ...attributes, name, type };
}

function parseType(cursor: Cursor): TypeSyntax {
  return cursor.deeper(LIMITS.nesting, (): TypeSyntax => {
    const first = cursor.here;
    if (cursor.at("(")) {
      const inner = cursor.enter("(");
      const items = inner.list(parseType);
      return items[0] && items.length === 1 && !inner.at(",", -1)
        ? items[0]
        : { kind: "tuple", items, ...cursor.since(first) };
    }
    if (cursor.at("[")) {
      return cursor.inside("[", (inner) => {
        const item = parseType(inner);
        inner.expect(";", "an array is written `[u8; 4]`, and a list `Vec<u8>`");
        return { kind: "array", item, length: inner.integer(), ...cursor.since(first) };
      });
    }
    if (cursor.at("&")) cursor.fail(first, "a field cannot be a reference", "text is `String`");
    let name = cursor.name("a type").text;
    const qualifier = cursor.at("::") ? name : undefined;
    while (cursor.eat("::")) name = cursor.name("a type").text;
    return { kind: "named", name, qualifier, args: parseTypeArguments(cursor), ...cursor.since(first) };
  });
}

function parseTypeArguments(cursor: Cursor): TypeSyntax[] {
  const args: TypeSyntax[] = [];
  if (!cursor.eat("<")) return args;
  const atCloser = (): boolean => cursor.at(">") || cursor.at(">>");
  do {
    // A bound such as `ConstU32<8>` is passed over, so that the checker can speak of the type that holds it.
    if (cursor.peek()?.kind === "number") cursor.position++;
    else if (!atCloser()) args.push(parseType(cursor));
  } while (cursor.eat(","));
  const closer = cursor.peek();
  if (closer?.text === ">>") Object.assign(closer, { text: ">", start: closer.start + 1 });
  else cursor.expect(">");
  return args;
}

/** Doc comments, attributes and `pub`. */
function parseAttributes(cursor: Cursor, target: "type" | "variant" | "field"): Attributes {
  const attributes: Attributes = { docs: cursor.peek()?.docs ?? [] };
  while (cursor.eat("#")) {
    const inner = cursor.enter("[");
    inner.attempt(() => parseAttribute(inner, target, attributes));
    attributes.docs = attributes.docs.concat(cursor.peek()?.docs ?? []);
  }
  if (cursor.at("pub") && !cursor.at(":", 1)) {
    cursor.position++;
    if (/^(crate|super|self|in)$/.test(cursor.peek()?.children?.[0]?.text ?? "")) cursor.position++;
  }
  return attributes;
}

function parseAttribute(cursor: Cursor, target: string, attributes: Attributes): void {
  const name = cursor.name("an attribute");
  const argument = (key: string): Name =>
    cursor.inside("(", (inner) => {
      const help = `write \`#[${name.text}(${key} = "name")]\``;
      inner.expect(key, help);
      inner.expect("=", help);
      const value = inner.text("a name");
      inner.eat(",");
      return value;
    });
  if (FIELD_ATTRIBUTES.includes(name.text) && target !== "field") {
    cursor.fail(name, `\`#[${name.text}]\` belongs on a field, not on a ${target}`);
  }
  if ((name.text === "index" && attributes.index) || (name.text === "validate" && attributes.validator)) {
    cursor.fail(name, `a field takes one \`#[${name.text}]\``);
  }
  if (name.text === "index") attributes.index = argument("by");
  else if (name.text === "validate") attributes.validator = argument("func");
  else if (name.text === "metadata") attributes.offChain = true;
  else if (name.text === "derive") {
    attributes.derivesField ||= cursor.peek()?.children?.some(({ text }) => text === "SageField");
  } else if (name.text === "doc") {
    const lines = cursor.eat("=") ? cursor.text("text").text.split(/\r\n?|\n/) : [];
    attributes.docs = attributes.docs.concat(lines.map((line) => line.replace(/^ /, "").trimEnd()));
  } else if (name.text === "codec") {
    const inner = cursor.enter("(");
    if (target !== "variant" || !inner.eat("index")) {
      inner.fail(inner.here, "only `#[codec(index = N)]`, on a variant, is supported");
    }
    inner.expect("=");
    attributes.codecIndex = inner.integer();
  } else if (!RUST_ATTRIBUTES.test(name.text)) {
    const known = [...FIELD_ATTRIBUTES, "derive"];
    const severity = closestName(name.text, known) ? "error" : "warning";
    cursor.report[severity](name, `unknown attribute \`${name.text}\``, suggest(name.text, known));
  }
}
