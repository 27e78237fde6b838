// Turns any text into C# identifiers, and keeps them apart.

const KEYWORDS = new Set(
  `abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else
  enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long
  namespace new null object operator out override params private protected public readonly ref return sbyte sealed
  short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using
  virtual void volatile while`.split(/\s+/),
);

/** What every class inherits. */
export const OBJECT_MEMBERS = [
  "Equals",
  "Finalize",
  "GetHashCode",
  "GetType",
  "MemberwiseClone",
  "ReferenceEquals",
  "ToString",
];

/** What generated classes declare beside their fields. */
export const CLASS_MEMBERS = [...OBJECT_MEMBERS, "Decode", "Encode", "TryDecode", "Validate"];

const MAX_NAME_LENGTH = 100;

export function pascalCase(text: string): string {
  const words =
    text
      .replace(/^r#/, "")
      .replace(/[\u{10000}-\u{10ffff}]/gu, " ")
      .match(/[\p{L}\p{Nd}]+/gu) ?? [];
  const shouted = words.length > 1 && text === text.toUpperCase();
  const name = words
    .map((word) => word.charAt(0).toUpperCase() + (shouted ? word.slice(1).toLowerCase() : word.slice(1)))
    .join("")
    .slice(0, MAX_NAME_LENGTH);
  if (name === "") return "Unnamed";
  return /^\p{Nd}/u.test(name) ? `_${name}` : name;
}

/** Never equals a PascalCase name, so a parameter cannot hide a type or a field. */
export function camelCase(pascal: string): string {
  const name = pascal.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (capitals) => capitals.toLowerCase());
  if (name === pascal) return `_${name}`;
  return KEYWORDS.has(name) ? `@${name}` : name;
}

export function checkNamespace(namespace: string): void {
  const bad = namespace.split(".").find((part) => !/^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(part) || KEYWORDS.has(part));
  if (bad === undefined) return;
  throw new Error(`"${namespace}" is not a C# namespace: "${bad}" is not an identifier. Try one like MyStudio.MyGame.`);
}

export interface NamePool {
  /** Gives `name` itself if it is free. A reserved name gains `suffix`, and one that is taken gains a number. */
  claim(name: string, suffix?: string): string;
  /** Whether the name was claimed. */
  has(name: string): boolean;
}

export function namePool(reserved: Iterable<string> | ((name: string) => boolean) = []): NamePool {
  const listed = new Set(typeof reserved === "function" ? [] : reserved);
  const isReserved = typeof reserved === "function" ? reserved : (name: string): boolean => listed.has(name);
  const taken = new Set<string>();
  const lastNumber = new Map<string, number>();
  return {
    has: (name) => taken.has(name),
    claim(wanted, suffix = "Value") {
      const stem = isReserved(wanted) ? wanted + suffix : wanted;
      let name = stem;
      while (taken.has(name) || isReserved(name)) {
        const number = (lastNumber.get(stem) ?? 1) + 1;
        lastNumber.set(stem, number);
        name = `${stem}${/\d$/.test(stem) ? "_" : ""}${number}`;
      }
      taken.add(name);
      return name;
    },
  };
}
