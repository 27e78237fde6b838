// The file's constants, aliases and functions, and which of them the game uses.
import type { Span } from "../diagnostic.ts";
import { reportCondition } from "./parse-attributes.ts";
import { printTokens } from "./print-tokens.ts";
import type { ItemSyntax } from "./syntax.ts";
import type { Tally } from "./tally.ts";

const MAX_OPEN_ITEMS = 64;

export const nameOfItem = ({ owner, name }: ItemSyntax): string => (owner ? `${owner}::${name.text}` : name.text);

export class Items {
  /** Whether those under `#[cfg(test)]` can be found. */
  isInTests = false;
  /** Those that were named from outside any item. */
  readonly roots = new Set<ItemSyntax>();
  readonly named = new Set<ItemSyntax>();
  private readonly byName = new Map<string, ItemSyntax[]>();
  private readonly uses = new Map<ItemSyntax, Set<ItemSyntax>>();
  private readonly open: ItemSyntax[] = [];

  constructor(
    readonly all: ItemSyntax[],
    private readonly report: Tally,
  ) {
    for (const item of all) {
      const key = `${item.kind} ${nameOfItem(item)}`;
      this.byName.set(key, [...(this.byName.get(key) ?? []).slice(0, 8), item]);
    }
  }

  private candidates(kind: ItemSyntax["kind"], name: string): ItemSyntax[] {
    return (this.byName.get(`${kind} ${name}`) ?? []).filter((item) => this.isInTests || !item.isForTests);
  }

  /** Looks without counting that as a use. */
  peek(kind: ItemSyntax["kind"], name: string): ItemSyntax | undefined {
    return this.candidates(kind, name)[0];
  }

  use(kind: ItemSyntax["kind"], name: string): ItemSyntax | undefined {
    const [item, twin] = this.candidates(kind, name);
    if (!item) return undefined;
    if (twin) this.report.error(twin.name, `\`${name}\` is declared twice`, "rename one of them");
    if (item.condition) reportCondition(this.report, item.condition);
    const user = this.open.at(-1);
    if (user) this.uses.set(user, (this.uses.get(user) ?? new Set()).add(item));
    else this.roots.add(item);
    this.named.add(item);
    return item;
  }

  namesOf(kind: ItemSyntax["kind"], owner?: string): string[] {
    return this.all.flatMap((item) => (item.kind === kind && item.owner === owner ? [item.name.text] : []));
  }

  /** Reads an item. Gives nothing, after a report, if the item is already being read. */
  within<T>(item: ItemSyntax, at: Span, read: () => T): T | undefined {
    const name = `\`${nameOfItem(item)}\``;
    if (this.open.includes(item)) {
      if (item.kind !== "fn") return void this.report.error(at, `${name} is defined by itself`);
      return void this.report.error(at, `${name} calls itself, and rules have no recursion`, "use a `for` loop");
    }
    if (this.open.length >= MAX_OPEN_ITEMS) {
      return void this.report.error(at, `items use one another more than ${MAX_OPEN_ITEMS} deep`);
    }
    this.open.push(item);
    try {
      return read();
    } finally {
      this.open.pop();
    }
  }

  /** For an item whose fault was first met where that is only a warning, as in a doc comment's range. */
  reportFaulty(item: ItemSyntax, at: Span): void {
    if (this.report.errorCount === 0) this.report.error(at, `\`${nameOfItem(item)}\` has a fault`);
  }

  /** The source of the roots, of `kept` and of all that they use, in the file's order. */
  sources(kept: ReadonlySet<ItemSyntax>): string[] {
    const reached = new Set([...this.roots, ...kept]);
    for (const item of reached) for (const used of this.uses.get(item) ?? []) reached.add(used);
    return this.all.filter((item) => reached.has(item)).map((item) => printItem(item, kept.has(item)));
  }
}

function printItem({ tokens, docs, owner }: ItemSyntax, isKept: boolean): string {
  const ownDocs = docs.length > 0 ? docs : undefined;
  const own = printTokens(tokens.map((token, position) => (position === 0 ? { ...token, docs: ownDocs } : token)));
  const text = isKept ? `#[used]\n${own}` : own;
  return owner ? `impl ${owner} {\n${text}\n}` : text;
}
