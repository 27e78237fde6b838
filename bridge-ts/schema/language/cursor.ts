import type { Help, Reporter, Span } from "../diagnostic.ts";
import type { Name } from "./syntax.ts";
import { type Token, unquote } from "./tokens.ts";

/** Unwinds to the nearest list, once the fault has been reported. */
const ABANDONED = Symbol("abandoned");

/** Walks the tokens between one pair of brackets. */
export class Cursor {
  position = 0;

  constructor(
    private readonly tokens: Token[],
    readonly report: Reporter,
    /** Where the tokens stop. */
    private readonly closer: Span,
    /** How many expressions or types are open, shared with the cursors inside this one. */
    private readonly depth = { now: 0 },
  ) {}

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.position + ahead];
  }

  get here(): Span {
    return this.peek() ?? this.closer;
  }

  /** From `first` to the last token taken. */
  since(first: Span): Span {
    return { start: first.start, end: this.peek(-1)?.end ?? first.end };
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
    return new Cursor(children, this.report, { start: end - 1, end }, this.depth);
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

  /** Reports a separator that was left out, without giving up. */
  missing(separator: string): void {
    const { end } = this.peek(-1) ?? this.here;
    this.report.error({ start: end, end: end + 1 }, `expected \`${separator}\``, `add \`${separator}\` here`);
  }

  attempt(parse: () => void): boolean {
    const { now } = this.depth;
    try {
      parse();
      return true;
    } catch (error) {
      if (error !== ABANDONED) throw error;
      this.depth.now = now;
      return false;
    }
  }

  skipPast(...texts: string[]): void {
    while (this.peek() && !texts.some((text) => this.eat(text))) this.position++;
  }

  deeper<T>(limit: number, parse: () => T): T {
    if (++this.depth.now > limit) this.fail(this.here, `this is nested more than ${limit} deep`);
    const result = parse();
    this.depth.now--;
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
