// The C# type for a struct or an enum that has a declaration of its own.
import type { Catalog, Declaration, NamedVariant } from "./catalog.ts";
import type { Context, CsType } from "./mapping.ts";
import { quote } from "./text.ts";

export function declaredType({ catalog, scope }: Context, declaration: Declaration): CsType {
  const { symbol } = declaration;
  const name = scope.type(symbol);
  if (declaration.kind === "enum") {
    const first = defaultVariant(declaration.variants);
    return {
      name,
      nature: "struct",
      hasOperator: true,
      read: (reader) => `${scope.receiver(declaration.codec)}.Decode(${reader})`,
      write: (writer, value) => [`${scope.receiver(declaration.codec)}.Encode(${writer}, ${value})`],
      initial: first && first.index !== 0 ? () => `${scope.receiver(symbol)}.${first.csName}` : undefined,
    };
  }
  const member = defaultClass(catalog, declaration);
  const skipped = declaration.kind === "asset" ? declaration.headerSize : undefined;
  const fieldBytes = (value: string): string => {
    const linq = scope.receiver("Enumerable");
    return `${linq}.ToArray(${linq}.Skip(${scope.receiver("ScaleWriter")}.Encode(${value}), ${skipped}))`;
  };
  return {
    name,
    nature: "class",
    hasOperator: true,
    read: (reader) => `${scope.receiver(symbol)}.Decode(${reader})`,
    write: (writer, value) => [
      skipped ? `${writer}.WriteRaw(${fieldBytes(value)})` : `${writer}.Write(${value}, ${quote(symbol.name)})`,
    ],
    initial: member === undefined ? undefined : () => `new ${name}${member}()`,
  };
}

/** What follows the type's name in `new`. Nothing, where a default would be abstract or never end. */
function defaultClass(catalog: Catalog, declaration: Declaration): string | undefined {
  if (declaration.kind !== "dataEnum") return declaration.kind === "asset" && declaration.abstract ? undefined : "";
  const finite = defaultVariant(
    declaration.variants.filter(({ fields }) => fields.every(({ type }) => !catalog.recursive.has(type))),
  );
  return finite && `.${finite.csName}`;
}

/** The one that is marked `#[default]`, or else the first. */
function defaultVariant(variants: NamedVariant[]): NamedVariant | undefined {
  return variants.find(({ isDefault }) => isDefault) ?? variants[0];
}
