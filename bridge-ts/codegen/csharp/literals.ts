// A value of the game file as a C# expression.
import { toHex } from "../../schema/bytes.ts";
import { type Field, isByte, type TypeId, typeAt } from "../../schema/types.ts";
import type { Value, VariantValue } from "../../schema/value.ts";
import { fieldValues, someValue } from "../rule-values.ts";
import { accountSize, type Declaration, isUnit, seeThrough } from "./catalog.ts";
import { type Context, csType, keyComparer, keyType } from "./mapping.ts";
import { membersOf } from "./members.ts";
import { CLASS_MEMBERS, namePool } from "./names.ts";
import type { Scope } from "./scope.ts";
import { quote } from "./text.ts";

export function integerLiteral(scope: Scope, value: bigint): string {
  if (value >= -(2n ** 63n) && value < 2n ** 64n) return `${value}`;
  return `${scope.receiver("BigInteger")}.Parse("${value}", ${scope.receiver("CultureInfo")}.InvariantCulture)`;
}

const braces = (items: string[]): string => (items.length === 0 ? "{ }" : `{ ${items.join(", ")} }`);

/** The expression relies on the type of the place that it is assigned to. */
export function literal(context: Context, id: TypeId, value: Value): string {
  const { catalog, scope } = context;
  const { types } = catalog;
  const declaration = catalog.declarations.get(id);
  if (declaration) return declaredLiteral(context, declaration, value);
  if (isUnit(catalog, id)) return `default(${scope.type("ValueTuple")})`;
  if (accountSize(types, id)) return `${scope.receiver("AccountId")}.FromHex("${toHex(value as Uint8Array)}")`;
  const type = typeAt(types, id);
  const items = (): Value[] => Array.from(value as ArrayLike<Value>);
  const { name } = csType(context, id);
  switch (type.kind) {
    case "sequence":
    case "array":
      if (isByte(types, type.item) && items().every((byte) => !byte)) return `new byte[${items().length}]`;
      return `new ${name} ${braces(items().map((item) => literal(context, type.item, item)))}`;
    case "tuple": {
      const parts = type.items.map((item, position) => literal(context, item, items()[position] ?? null));
      return parts.length === 1 ? parts.join() : `(${parts.join(", ")})`;
    }
    case "option":
      return optionLiteral(context, type.inner, value, name);
    case "map": {
      const key = keyType(context, type.key);
      const held = typeAt(types, seeThrough(catalog, type.key));
      const entries = (items() as [Value, Value][]).map(([first, second]) => {
        const written =
          held.kind === "option"
            ? optionLiteral(context, held.inner, first, key.name)
            : literal(context, type.key, first);
        return `[${written}] = ${literal(context, type.value, second)}`;
      });
      return `new ${name}(${keyComparer(scope, key) ?? ""}) ${braces(entries)}`;
    }
    case "struct":
      return literal(context, seeThrough(catalog, id), value);
    default:
      if (typeof value === "string") return quote(value);
      return typeof value === "boolean" ? `${value}` : integerLiteral(scope, BigInt(value as bigint));
  }
}

function optionLiteral(context: Context, inner: TypeId, value: Value, name: string): string {
  if (value === null) return `default(${name})`;
  const some = literal(context, inner, someValue(context.catalog.types, inner, value));
  return name === `${context.scope.type("Optional")}<${csType(context, inner).name}>` ? `new ${name}(${some})` : some;
}

function declaredLiteral(context: Context, declaration: Declaration, value: Value): string {
  const { catalog, scope } = context;
  const { symbol } = declaration;
  const create = (name: string, reserved: string[], fields: Field[], whole: Value): string => {
    const values = fieldValues(fields, whole);
    const members = membersOf(catalog, fields, namePool([...CLASS_MEMBERS, ...reserved]));
    const assignments = members.flatMap(({ name: member, field }) =>
      values.has(field) ? `${member} = ${literal(context, field.type, values.get(field) ?? null)}` : [],
    );
    return assignments.length === 0 ? `new ${name}()` : `new ${name} ${braces(assignments)}`;
  };
  if (!("variants" in declaration)) {
    const type = typeAt(catalog.types, declaration.id);
    const reserved = declaration.kind === "asset" ? ["Id", symbol.name] : [symbol.name];
    return create(scope.type(symbol), reserved, type.kind === "struct" ? type.fields : [], value);
  }
  const { $variant, value: content } = value as VariantValue;
  const { csName = "", fields = [] } = declaration.variants.find(({ name }) => name === $variant) ?? {};
  if (declaration.kind === "enum") return `${scope.receiver(symbol)}.${csName}`;
  return create(`${scope.type(symbol)}.${csName}`, [csName], fields, content);
}
