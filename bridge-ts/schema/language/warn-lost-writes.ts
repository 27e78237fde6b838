// Warns of a write that nothing can read, by walking a rule backwards and noting what is read later.
import { allWithin, childrenOf, type Expression, namesIn } from "../rule-tree.ts";
import type { Checker } from "./scope.ts";
import { functionsOf, placesWritten } from "./writes.ts";

/** What outlives the rule. */
export interface Survivors {
  /** The `&mut` params. Every asset does too, unless it is dropped. */
  locals: string[];
  /** The positions of the inputs that `outputs` consumes. */
  dropped: number[];
}

interface Later {
  /** Paths such as `local hero.stats.`, cut at the first index. */
  reads: ReadonlySet<string>;
  /** The assets that are consumed, whichever way the rule goes. */
  consumed: ReadonlySet<string>;
}

const ANY_ASSET = "asset ";

function assetKey(asset: Expression): string {
  if (asset.kind === "index") return assetKey(asset.target);
  if (asset.kind === "input" || asset.kind === "output") return `${ANY_ASSET}${asset.kind}${asset.position}.`;
  return asset.kind === "local" ? `${ANY_ASSET}local ${asset.name}.` : ANY_ASSET;
}

/** The path of a place, and the expressions inside it that are worked out on the way. */
function pathOf(place: Expression): { path?: string; isCut?: boolean; inner: Expression[] } {
  if (place.kind === "local") return { path: `local ${place.name}.`, inner: [] };
  if (place.kind === "contents") return { path: assetKey(place.asset), inner: [place.asset] };
  if (place.kind !== "field" && place.kind !== "index") return { inner: [place] };
  const above = pathOf(place.target);
  if (place.kind === "index") return { ...above, isCut: true, inner: [...above.inner, place.index] };
  return above.isCut || !above.path ? above : { ...above, path: `${above.path}${place.field}.` };
}

/** A local that names an asset may name any of them. */
function overlaps(read: string, written: string): boolean {
  const isIndirect = [read, written].some((path) => path.startsWith(`${ANY_ASSET}local`));
  if (!isIndirect || !read.startsWith(ANY_ASSET) || !written.startsWith(ANY_ASSET)) {
    return read.startsWith(written) || written.startsWith(read);
  }
  return overlaps(read.slice(read.indexOf(".") + 1), written.slice(written.indexOf(".") + 1));
}

const consumedBy = (statement: Expression): string | undefined => {
  const [asset] = statement.kind === "call" && statement.name === "consume" ? statement.args : [];
  return asset && asset.kind !== "index" ? assetKey(asset) : undefined;
};

export function warnOfLostWrites(checker: Checker, body: Expression, survivors: Survivors): void {
  const { table, spans } = checker;
  const dropped = survivors.dropped.map((position) => `${ANY_ASSET}input${position}.`);
  const atEnd: Later = { reads: new Set(survivors.locals.map((name) => `local ${name}.`)), consumed: new Set(dropped) };
  /** The assets that a statement before this one, in this block or one around it, has consumed. */
  const consumedEarlier: string[] = [];
  const loops = new Map<string, Later>();
  const adding = (later: Later, reads: string[]): Later =>
    reads.every((read) => later.reads.has(read)) ? later : { ...later, reads: new Set([...later.reads, ...reads]) };
  const either = (ways: Later[]): Later => ({
    reads: new Set(ways.flatMap(({ reads }) => [...reads])),
    consumed: new Set([...(ways[0]?.consumed ?? [])].filter((key) => ways.every(({ consumed }) => consumed.has(key)))),
  });
  const inTurn = (expressions: Expression[], later: Later): Later =>
    expressions.reduceRight((after, each) => before(each, after), later);

  const checkWrite = (write: Expression, target: Expression, later: Later): void => {
    const { path } = pathOf(target);
    const at = spans.get(write);
    if (!path || !at || [...later.reads].some((read) => overlaps(read, path))) return;
    const message = `nothing reads \`${target.text}\` after this`;
    if (!path.startsWith(ANY_ASSET)) {
      const help = "`let` makes a copy: write to the original, or take it with `&mut`";
      table.report.warning(at, `${message}, so the write is lost`, help);
    } else if ([...later.consumed, ...consumedEarlier].some((key) => path.startsWith(key))) {
      const help = "write to an asset that stays. `outputs` keeps the first inputs of each type";
      table.report.warning(at, `${message}, and its asset is consumed, so the write is lost`, help);
    }
  };

  /** What is read from the start of this expression on. */
  function before(expression: Expression, later: Later): Later {
    switch (expression.kind) {
      case "local":
      case "contents":
      case "field":
      case "index": {
        const { path, inner } = pathOf(expression);
        return inTurn(inner, adding(later, path ? [path] : []));
      }
      case "assign":
        checkWrite(expression, expression.target, later);
        return inTurn([expression.value, ...pathOf(expression.target).inner], later);
      case "change":
        if (expression.name !== "push") break;
        checkWrite(expression, expression.target, later);
        return inTurn([...pathOf(expression.target).inner, ...expression.args], later);
      case "let": {
        // A name that is bound anew, as in a loop, has none of its old value. That also keeps the sets small.
        const bound = namesIn(expression.pattern).map((name) => `local ${name}.`);
        const reads = new Set([...later.reads].filter((read) => !bound.some((path) => read.startsWith(path))));
        return before(expression.value, { ...later, reads });
      }
      case "block": {
        const all = childrenOf(expression);
        const { length } = consumedEarlier;
        consumedEarlier.push(...all.flatMap((statement) => consumedBy(statement) ?? []));
        const result = all.reduceRight((after, statement) => {
          if (consumedBy(statement)) consumedEarlier.pop();
          // A method or a function whose result is dropped does nothing but write.
          if (statement !== expression.value && ["change", "invoke"].includes(statement.kind))
            for (const place of placesWritten(statement, functionsOf(checker))) checkWrite(statement, place, after);
          return before(statement, after);
        }, later);
        consumedEarlier.length = length;
        return result;
      }
      case "if": {
        const ways = [expression.whenTrue, expression.whenFalse].map((way) => (way ? before(way, later) : later));
        return before(expression.condition, either(ways));
      }
      case "match": {
        const ways = expression.arms.map(({ guard, body: arm }) => inTurn(guard ? [guard, arm] : [arm], later));
        return before(expression.subject, either(ways));
      }
      case "forRange":
      case "forEach": {
        const again = adding(later, readsWithin(expression));
        loops.set(expression.label, again);
        const ways = [later, before(expression.body, again)];
        return inTurn(childrenOf(expression).slice(0, -1), either(ways));
      }
      case "break":
      case "continue":
        return loops.get(expression.label) ?? later;
      case "return":
        return inTurn(childrenOf(expression), atEnd);
    }
    const consumed = consumedBy(expression);
    return inTurn(
      childrenOf(expression),
      consumed ? { ...later, consumed: new Set(later.consumed).add(consumed) } : later,
    );
  }

  before(body, atEnd);
}

/** What a later turn of a loop may read, which leaves out the locals that each turn binds anew. */
function readsWithin(loop: Expression & { body: Expression }): string[] {
  const fresh = allWithin([loop]).flatMap((each) => ("pattern" in each ? namesIn(each.pattern) : []));
  const collect = (expression: Expression): string[] => {
    if (expression.kind === "assign") return [expression.value, ...pathOf(expression.target).inner].flatMap(collect);
    const { path, inner } = pathOf(expression);
    if (path) return [path, ...inner.flatMap(collect)];
    return childrenOf(expression).flatMap(collect);
  };
  return collect(loop.body).filter((path) => !fresh.some((name) => path.startsWith(`local ${name}.`)));
}
