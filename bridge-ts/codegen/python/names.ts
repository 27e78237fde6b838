import { claimName, pascalCase, snakeCase } from "../../schema/names.ts";
import type { Definition, Member } from "../json-form/form.ts";

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

const KEYWORDS = `and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`;

/** A field with a default would hide a type that later annotations name. */
const RESERVED_FIELDS = words(`${KEYWORDS} from_json to_json mro bool bytes classmethod dict int list str tuple`);

const RESERVED_TYPES = words(`Any Callable False GameError Iterable JsonError NamedTuple None Optional True TypeVar
  Union ValueError`);

/** A file with one of these names would hide the module from everything beside it, or could not be imported. */
const RESERVED_MODULES = words(`${KEYWORDS} abc ast collections copy dataclasses dis enum functools inspect json
  keyword math operator os random re string sys test time token types typing`);

export interface PythonNames {
  type(definition: string): string;
  /** A further class, such as a variant's. */
  claim(wanted: string): string;
  /** A constant of the module. */
  constant(wanted: string): string;
}

/** Python compares identifiers in this normal form. A leading `_` is kept for the module's own names. */
function identifier(name: string, prefix: string): string {
  const cleaned = name
    .normalize("NFKC")
    .replace(/\P{XID_Continue}/gu, "_")
    .replace(/^_+/, "");
  return /^\p{XID_Start}/u.test(cleaned) ? cleaned : prefix + cleaned;
}

const avoiding = (reserved: Set<string>, name: string): string => (reserved.has(name) ? `${name}_` : name);

export function createNames(definitions: Definition[]): PythonNames {
  const taken = new Set<string>();
  const claim = (wanted: string): string => {
    const name = identifier(pascalCase(wanted), "Type");
    return claimName(taken, avoiding(RESERVED_TYPES, name));
  };
  const types = new Map(definitions.map(({ name }) => [name, claim(name)]));
  return {
    type: (definition) => types.get(definition) ?? definition,
    claim,
    constant: (wanted) => constantName(taken, wanted),
  };
}

export function fieldNames(members: Member[], taken = new Set<string>()): string[] {
  return members.map(({ name }, position) => {
    const wanted = name ? identifier(snakeCase(name), "field_") : members.length > 1 ? `value${position}` : "value";
    return claimName(taken, avoiding(RESERVED_FIELDS, wanted), "_");
  });
}

export function methodName(taken: Set<string>, wanted: string): string {
  return claimName(taken, identifier(snakeCase(wanted), "method_"), "_");
}

export function constantName(taken: Set<string>, wanted: string): string {
  return claimName(taken, identifier(snakeCase(wanted).toUpperCase(), "VALUE_"), "_");
}

export function moduleName(game: string): string {
  const name = identifier(snakeCase(game), "game_");
  return RESERVED_MODULES.has(name) ? `${name}_game` : name;
}
