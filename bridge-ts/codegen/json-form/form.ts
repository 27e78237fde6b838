// How each type looks as JSON. The JSON Schema, TypeScript and Python writers all work from this.
import type { GameError } from "../../schema/game.ts";
import type { IntegerName, Range } from "../../schema/types.ts";

export type Form =
  /** Past 32 bits it is a string of digits. `range` is set only where it is narrower than the type. */
  | { kind: "integer"; name: IntegerName; range?: Range }
  | { kind: "bool" }
  | { kind: "text" }
  /** An SS58 or hex address. */
  | { kind: "account" }
  /** `0x` and hex digits. `length` is exact, and `bound` is the most that a bounded collection holds. */
  | { kind: "bytes"; length?: number; bound?: number; isHash?: boolean }
  | { kind: "list"; item: Form; length?: number; bound?: number }
  | { kind: "tuple"; items: Form[] }
  /** `null` or the value. It is `tagged`, as `{ "Some": value }`, where the value could itself be `null`. */
  | { kind: "option"; inner: Form; tagged: boolean }
  /** An object where the keys can be text, and otherwise a list of pairs. */
  | { kind: "map"; key: Form; value: Form; asObject: boolean; bound?: number }
  | { kind: "named"; name: string };

export interface Member {
  /** Empty for an unnamed field. */
  name: string;
  form: Form;
  docs: string[];
  index?: string;
  validator?: string;
  offChain?: boolean;
  isCompact?: boolean;
}

export interface Choice {
  name: string;
  index: number;
  members: Member[];
  docs: string[];
  isDefault?: boolean;
}

/** Named members are an object. One unnamed member is its own value, and several are a list. */
export type Definition = {
  /** Unique, and an identifier. */
  name: string;
  docs: string[];
  /** `derived` types follow from the others: a game's asset envelope, its transition id, its events and its config. */
  role: "asset" | "field" | "derived";
  isShared?: boolean;
  /** The config's defaults. */
  defaults?: JsonValue;
} & (
  | { kind: "struct"; members: Member[] }
  /** A variant is its name, or `{ "Name": members }`. */
  | { kind: "enum"; choices: Choice[] }
);

export type JsonValue = null | boolean | number | string | JsonValue[] | { [key: string]: JsonValue };

export interface Constant {
  /** As in the game file, with `_` for `::`. */
  name: string;
  form: Form;
  json: JsonValue;
  docs: string[];
}

export interface JsonModel {
  name: string;
  definitions: Definition[];
  errors: GameError[];
  /** The game file's, and the config's defaults. */
  constants: Constant[];
}

export const isUnnamed = (members: Member[]): boolean => members[0]?.name === "";

export const isPlain = (choices: Choice[]): boolean => choices.every(({ members }) => members.length === 0);

/** Whether the member's key may be left out of an object. */
export const mayBeAbsent = ({ form, offChain }: Member): boolean => form.kind === "option" || offChain === true;

export function allMembers(definition: Definition): Member[] {
  return definition.kind === "struct" ? definition.members : definition.choices.flatMap(({ members }) => members);
}

/** A member's docs, and what its attributes mean to a reader of the generated code. */
export function memberDocs({ docs, offChain }: Member): string[] {
  return offChain ? [...docs, "Metadata: it is not stored on chain."] : docs;
}
