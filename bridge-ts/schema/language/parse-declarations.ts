// Structs, enums and their fields.
import { suggest } from "../diagnostic.ts";
import type { Cursor } from "./cursor.ts";
import { parseAttributes } from "./parse-attributes.ts";
import { parseType } from "./parse-expressions.ts";
import type { DeclarationSyntax, FieldSyntax, TypeSyntax, VariantSyntax } from "./syntax.ts";

/** This and the parsers of fields give an empty list for what is under `#[cfg(test)]`. */
export function parseDeclaration(cursor: Cursor, isOutsideSchema = false): DeclarationSyntax[] {
  const { docs, shared, isForTests, ...attributes } = parseAttributes(cursor, "type");
  const derivesField = attributes.derivesField || isOutsideSchema;
  if (isForTests) {
    cursor.skipPast("{", ";");
    return [];
  }
  const isEnum = cursor.eat("enum");
  if (!isEnum && !cursor.eat("struct")) {
    cursor.expected("`struct` or `enum`", suggest(cursor.peek()?.text ?? "", ["struct", "enum", "pub"], ""));
  }
  const name = cursor.name("the type's name");
  if (shared && (isEnum || derivesField)) {
    cursor.report.warning(shared, "`#[shared]` has no effect on a field type", "put it on the asset that holds this");
  }
  if (cursor.at("<")) cursor.fail(cursor.here, "a game's types cannot be generic", "declare one type for each use");
  if (isEnum) return [{ kind: "enum", name, docs, variants: parseVariants(cursor.enter("{")) }];
  if (!cursor.at("{") && !cursor.at("(")) cursor.expect(";", "fields go between `{` and `}`");
  const isAsset = !derivesField;
  return [{ kind: "struct", name, docs, isAsset, isShared: isAsset && Boolean(shared), fields: parseFields(cursor) }];
}

export function parseVariants(cursor: Cursor): VariantSyntax[] {
  let position = 0n;
  let discriminant = 0n;
  const parseVariant = (): VariantSyntax[] => {
    const { docs, codecIndex, isDefault, isForTests } = parseAttributes(cursor, "variant");
    const name = cursor.name("a variant's name");
    const fields = parseFields(cursor);
    const given = cursor.eat("=") ? cursor.integer() : undefined;
    if (isForTests) return [];
    if (given !== undefined) discriminant = given;
    else if (codecIndex === undefined && discriminant !== position) {
      const message = `\`${name.text}\` is ${discriminant} here, but a Rust runtime would encode it as ${position}`;
      cursor.report.warning(name, message, `write \`${name.text} = ${discriminant}\``);
    }
    const index = codecIndex ?? discriminant;
    position++;
    discriminant++;
    return [{ name, docs, fields, index, isDefault }];
  };
  return cursor.list(parseVariant).flat();
}

function parseFields(cursor: Cursor): FieldSyntax[] {
  if (cursor.at("{")) return cursor.enter("{").list(parseNamedField).flat();
  if (!cursor.at("(")) return [];
  const fields = cursor.enter("(").list((inner) => ({ ...parseAttributes(inner, "field"), type: parseType(inner) }));
  return fields.filter(({ isForTests }) => !isForTests);
}

export function parseNamedField(cursor: Cursor): FieldSyntax[] {
  const attributes = parseAttributes(cursor, "field");
  const { line } = cursor.here;
  const name = cursor.name("a field's name");
  // The field stays declared after a fault in its type, so that rules which use it add no errors.
  let type: TypeSyntax = { kind: "invalid", start: name.start, end: name.end };
  const parsed = cursor.attempt(() => {
    cursor.expect(":", `a field is written \`${name.text}: u32\``);
    type = parseType(cursor);
  });
  while (!parsed && cursor.peek() && !(cursor.at(",") && !cursor.at(">", 2))) cursor.position++;
  return attributes.isForTests ? [] : [{ ...attributes, name, type, line }];
}
