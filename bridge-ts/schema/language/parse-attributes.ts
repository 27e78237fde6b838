// Doc comments, attributes and `pub`.
import { type Reporter, type Span, suggest } from "../diagnostic.ts";
import { closestName } from "../names.ts";
import type { Cursor } from "./cursor.ts";
import type { FieldSyntax, Name } from "./syntax.ts";
import type { Token } from "./tokens.ts";

export interface Attributes extends Omit<FieldSyntax, "name" | "type"> {
  derivesField?: boolean;
  codecIndex?: bigint;
  isDefault?: boolean;
  shared?: Name;
  /** Under `#[cfg(test)]`, so it is left out of the game. */
  isForTests?: boolean;
}

type Target = "type" | "variant" | "field" | "statement";

const FIELD_ATTRIBUTES = ["index", "validate", "metadata"];
const RUST_ATTRIBUTES = /^(allow|deprecated|expect|non_exhaustive|repr|rustfmt|scale_info|serde)$/;

export function parseAttributes(cursor: Cursor, target: Target): Attributes {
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

/** Takes the brackets after `cfg`. */
export const isTestCondition = (condition: Token | undefined): boolean =>
  condition?.children?.map(({ text }) => text).join("") === "test";

export function reportCondition(report: Reporter, at: Span): void {
  const help = "a game is the same in every build: remove it. Only `#[cfg(test)]` leaves something out";
  report.warning(at, "this `cfg` is ignored, so what it marks is always part of the game", help);
}

function parseAttribute(cursor: Cursor, target: Target, attributes: Attributes): void {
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
  const mentions = (pattern: RegExp): boolean =>
    cursor.peek()?.children?.some(({ text }) => pattern.test(text)) ?? false;
  if (FIELD_ATTRIBUTES.includes(name.text) && target !== "field") {
    cursor.fail(name, `\`#[${name.text}]\` belongs on a field, not on a ${target}`);
  }
  if ((name.text === "index" && attributes.index) || (name.text === "validate" && attributes.validator)) {
    cursor.fail(name, `a field takes one \`#[${name.text}]\``);
  }
  if (name.text === "index") attributes.index = argument("by");
  else if (name.text === "validate") attributes.validator = argument("func");
  else if (name.text === "metadata") attributes.offChain = true;
  else if (name.text === "default") attributes.isDefault = true;
  else if (name.text === "derive") attributes.derivesField ||= mentions(/^SageField$/);
  else if (name.text === "codec") parseCodec(cursor.enter("("), target, attributes);
  else if (name.text === "shared") {
    if (target === "type") attributes.shared = name;
    else cursor.report.warning(name, `\`#[shared]\` has no effect on a ${target}`, "put it on the asset's struct");
  } else if (name.text === "cfg") {
    if (isTestCondition(cursor.peek())) attributes.isForTests = true;
    else reportCondition(cursor.report, name);
  } else if (name.text === "cfg_attr") {
    if (mentions(/^(codec|index|validate|metadata|shared)$/)) {
      cursor.report.warning(name, "what `cfg_attr` holds is ignored", "write the attribute by itself");
    }
  } else if (name.text === "doc") {
    const lines = cursor.eat("=") ? cursor.text("text").text.split(/\r\n?|\n/) : [];
    attributes.docs = attributes.docs.concat(lines.map((line) => line.replace(/^ /, "").trimEnd()));
  } else if (!RUST_ATTRIBUTES.test(name.text)) {
    const known = [...FIELD_ATTRIBUTES, "derive"];
    const severity = closestName(name.text, known) ? "error" : "warning";
    cursor.report[severity](name, `unknown attribute \`${name.text}\``, suggest(name.text, [...known, "shared"]));
  }
}

function parseCodec(cursor: Cursor, target: Target, attributes: Attributes): void {
  if (target === "field" && cursor.eat("compact")) attributes.isCompact = true;
  else if (target === "variant" && cursor.eat("index")) {
    cursor.expect("=");
    attributes.codecIndex = cursor.integer();
  } else {
    cursor.fail(
      cursor.here,
      "only `#[codec(index = N)]` on a variant, or `#[codec(compact)]` on a field, is supported",
    );
  }
}
