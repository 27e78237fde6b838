// Equality, hash codes, text and order for generated classes.
import { fingerprint } from "../../schema/fingerprint.ts";
import type { TypeId } from "../../schema/types.ts";
import { type Context, type CsType, csType } from "./mapping.ts";
import { type Member, onChain } from "./members.ts";
import type { Scope } from "./scope.ts";
import { arrow, call, endWith, hexLiteral, indent, type Lines, quote } from "./text.ts";

export function equalityTest(scope: Scope, type: CsType, left: string, right: string): string {
  return type.hasOperator ? `${left} == ${right}` : `${scope.receiver("Structural")}.Equal(${left}, ${right})`;
}

export function memberTests(context: Context, members: Member[], other: string): string[] {
  return onChain(members).map(({ name, field }) =>
    equalityTest(context.scope, csType(context, field.type), name, `${other}.${name}`),
  );
}

export function allOf(head: string, tests: string[]): Lines {
  if (tests.length <= 3) return arrow(head, tests.join(" && "));
  const lines = tests.map((test, position) => (position === 0 ? test : `&& ${test}`));
  return [`${head} =>`, ...indent(endWith(lines, ";"))];
}

/** What follows from `Equals(T)`. */
export function equalityOperators(type: string): Lines[] {
  return [
    arrow("public override bool Equals(object obj)", `Equals(obj as ${type})`),
    arrow(`public static bool operator ==(${type} left, ${type} right)`, "Equals(left, right)"),
    arrow(`public static bool operator !=(${type} left, ${type} right)`, "!Equals(left, right)"),
  ];
}

/** `label` starts the text, and tells variants apart in the hash. */
export function hashAndText(scope: Scope, label: string, names: string[]): Lines[] {
  const [hash, text] = ["public override int GetHashCode() =>", "public override string ToString() =>"];
  if (names.length === 0) return [[`${hash} ${quote(label)}.GetHashCode();`], [`${text} ${quote(label)};`]];
  const structural = scope.receiver("Structural");
  return [
    // A lone array would be taken for the whole `params` list, which hashes by content too.
    call(`${hash} ${structural}.Hash`, names),
    call(`${text} ${structural}.Describe`, [quote(label), ...names.map((name) => `(${quote(name)}, ${name})`)]),
  ];
}

export function sortKey(scope: Scope, parts: string[]): Lines {
  return arrow(`object[] ${scope.type("IScaleKey")}.Parts`, `new object[] { ${parts.join(", ")} }`);
}

export function encodedValue({ catalog, scope }: Context, id: TypeId, encodable: string): string {
  const bytes = `${scope.receiver("ScaleWriter")}.Encode(${encodable})`;
  return `${scope.receiver("SageValue")}.Encoded(${bytes}, ${hexLiteral(fingerprint(catalog.types, id) as bigint)})`;
}

/** Lets a payment kind, a filter or a ranker be passed to the client. */
export function valueConversion(context: Context, id: TypeId, type: string): Lines {
  if (!context.catalog.arguments.has(id)) return [];
  const head = `public static implicit operator ${context.scope.type("SageValue")}(${type} value)`;
  return arrow(head, `value is null ? null : ${encodedValue(context, id, "value")}`);
}
