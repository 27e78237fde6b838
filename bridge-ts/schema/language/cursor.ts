import type { Help, Reporter, Span } from "../diagnostic.ts";
import type { Name, Written } from "./syntax.ts";
import { type Token, unquote } from "./tokens.ts";

/** Unwinds to the nearest list, once the fault has been reported. */
const ABANDONED = Symbol("abandoned");

/** What a cursor has in common with those inside it. */
interface Shared {
  /** How many expressions or types are open. */
  depth: number;
  /** The plain names that statements assign to. */
  assigned: Set<string>;
}

/** Walks the tokens between one pair of brackets. */
export class Cursor {
  position = 0;
  /** What is left of the token at `halfPosition`. */
  private half?: Token;
  private halfPosition = Number.NaN;

  constructor(
    private readonly tokens: Token[],
    readonly report: Reporter,
    /** Where the tokens stop. */
    private readonly closer: Span,
    readonly shared: Shared = { depth: 0, assigned: new Set() },
  ) {}

  /** A cursor over an item's tokens. */
  static over(tokens: Token[], report: Reporter): Cursor {
    const end = tokens.at(-1)?.end ?? 1;
    return new Cursor(tokens, report, { start: end - 1, end });
  }

  peek(ahead = 0): Token | undefined {
    return this.position + ahead === this.halfPosition ? this.half : this.tokens[this.position + ahead];
  }

  /** The next token, as the start of something. */
  get here(): Written {
    const { tokens, position } = this;
    const { start, end } = this.peek() ?? this.closer;
    return { start, end, line: (this.peek() ?? this.peek(-1))?.line ?? 1, tokens, from: position, to: position + 1 };
  }

  /** From `first` to the last token taken. */
  since({ start, end, line, from }: Written): Written {
    return { start, end: this.peek(-1)?.end ?? end, line, tokens: this.tokens, from, to: this.position };
  }

  /** The tokens from a position to the last one taken. */
  taken(from: number): Token[] {
    return this.tokens.slice(from, this.position);
  }

  /** Takes the first character of a symbol such as `>>`, and leaves the rest. */
  eatFirstOf(character: string): boolean {
    const token = this.peek();
    if (token?.kind !== "symbol" || token.text === character || !token.text.startsWith(character)) {
      return this.eat(character);
    }
    this.half = { ...token, text: token.text.slice(1), start: token.start + 1 };
    this.halfPosition = this.position;
    return true;
  }

  at(text: string, ahead = 0): boolean {
    return this.peek(ahead)?.text === text;
  }

  eat(text: string): boolean {
    return this.at(text) && ++this.position > 0;
  }

  expect(text: string, help?: Help): void {
    if (!this.eat(text)) this.expected(`\`${text}\``, help);
  }

  take(kind: Token["kind"], what: string, help?: Help): Token {
    const token = this.peek();
    if (token?.kind !== kind) this.expected(what, help);
    this.position++;
    return token;
  }

  name(what: string): Name {
    const { text, start, end } = this.take("name", what);
    return { text: text.replace(/^r#/, ""), start, end };
  }

  /** A string literal, or a bare name. */
  text(what: string): Name {
    if (this.peek()?.kind !== "string") return this.name(what);
    const token = this.take("string", what);
    return { text: unquote(token, this.report).text, start: token.start, end: token.end };
  }

  integer(): bigint {
    const token = this.take("number", "a whole number");
    const digits = token.text.replace(/[ui](8|16|32|64|128|size)$|_/g, "");
    if (digits.length > 130) this.fail(token, "this number is too long");
    if (/^(\d+|0x[\da-fA-F]+|0o[0-7]+|0b[01]+)$/.test(digits)) return BigInt(digits);
    return this.fail(token, `\`${token.text}\` is not a whole number`, "a chain has no fractions: count in hundredths");
  }

  /** Takes a bracketed group, and gives a cursor over what is inside. */
  enter(bracket: string): Cursor {
    if (!this.at(bracket)) this.expected(`\`${bracket}\``);
    const { children = [], end } = this.take("group", bracket);
    return new Cursor(children, this.report, { start: end - 1, end }, this.shared);
  }

  /** Parses everything inside a bracketed group. */
  inside<T>(bracket: string, parse: (inner: Cursor) => T): T {
    const inner = this.enter(bracket);
    const result = parse(inner);
    if (inner.peek()) inner.expected("a closing bracket");
    return result;
  }

  /** Parses the rest as items between commas. After a fault it goes on with the next item. */
  list<T>(parse: (cursor: Cursor) => T): T[] {
    const items: T[] = [];
    while (this.peek()) {
      const parsed = this.attempt(() => {
        items.push(parse(this));
        if (!this.peek() || this.eat(",")) return;
        if (!this.at("#") && this.peek()?.kind !== "name") this.expected("`,`");
        this.missing(",");
      });
      if (!parsed) this.skipPast(",");
    }
    return items;
  }

  /** Parses a bracketed group as items between commas, and gives up on the whole at a fault. */
  all<T>(bracket: string, parse: (cursor: Cursor) => T): T[] {
    return this.inside(bracket, (inner) => {
      const items: T[] = [];
      while (inner.peek()) {
        items.push(parse(inner));
        if (inner.peek()) inner.expect(",");
      }
      return items;
    });
  }

  /** Reports a separator that was left out, without giving up. */
  missing(separator: string): void {
    const { end } = this.peek(-1) ?? this.here;
    this.report.error({ start: end, end: end + 1 }, `expected \`${separator}\``, `add \`${separator}\` here`);
  }

  attempt(parse: () => void): boolean {
    const { depth } = this.shared;
    try {
      parse();
      return true;
    } catch (error) {
      if (error !== ABANDONED) throw error;
      this.shared.depth = depth;
      return false;
    }
  }

  skipPast(...texts: string[]): void {
    while (this.peek() && !texts.some((text) => this.eat(text))) this.position++;
  }

  deeper<T>(limit: number, parse: () => T): T {
    if (++this.shared.depth > limit) this.fail(this.here, `this is nested more than ${limit} deep`);
    const result = parse();
    this.shared.depth--;
    return result;
  }

  expected(what: string, help?: Help): never {
    const found = this.peek()?.text.slice(0, 40);
    return this.fail(this.here, `expected ${what}${found === undefined ? "" : `, found \`${found}\``}`, help);
  }

  fail(at: Span, message: string, help?: Help): never {
    this.report.error(at, message, help);
    throw ABANDONED;
  }
}
