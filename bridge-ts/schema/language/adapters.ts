// An iterator's adapters. Until a filter, an item can be found from its position, so that any of them can follow.
import { greatest } from "../arithmetic.ts";
import type { Expression, RuleType } from "../rule-tree.ts";
import { ANY_INTEGER, BOOL, U32 } from "../rule-types.ts";
import { asInteger, type Builder, countType, FAULTY } from "./build.ts";
import { applyClosure, type Item } from "./check-closures.ts";
import { checkAs, coerce, refuse } from "./check-expression.ts";
import { checkSequence, FAULTY_SEQUENCE, faulty, pair, type Sequence, type Stage } from "./sequences.ts";
import type { ExpressionSyntax, SyntaxOf } from "./syntax.ts";
import type { Token } from "./tokens.ts";

const MAX_FLATTENS = 4;

function countFlattens({ tokens, from, to }: ExpressionSyntax): number {
  const count = (list: Token[]): number =>
    list.reduce((total, { text, children = [] }) => total + Number(text === "flatten") + count(children), 0);
  return count(tokens.slice(from, to));
}

export function adapt(b: Builder, source: Sequence, syntax: SyntaxOf<"method">): Sequence {
  const { scope } = b;
  const name = syntax.name.text;
  const [argument] = syntax.args;
  const wanted = /^(rev|enumerate|flatten|copied|cloned)$/.test(name) ? 0 : 1;
  if (syntax.args.length !== wanted)
    return faulty(scope, syntax.name, `\`${name}\` takes ${wanted ? "1 value" : "nothing"}`);
  if (source === FAULTY_SEQUENCE || name === "copied" || name === "cloned") return source;
  const { count, most, itemAt } = source;
  const setup = [...source.setup];
  const adapted = { ...source, setup, plain: undefined };
  const staged = (stage: Stage): Sequence => ({ ...adapted, stages: [...source.stages, stage] });
  const apply = (item: Item, hint?: RuleType): Expression =>
    applyClosure(scope, argument as ExpressionSyntax, [item], hint);
  /** Works the item out once, for a stage that reads it twice. */
  const withHeld = (item: Item, use: (held: Item) => Expression): Expression => {
    const first: Expression[] = [];
    const held =
      item.isReference || item.parts?.some((part) => part.isReference)
        ? item
        : { value: b.hold(first, item.value, "item") };
    return b.block([...first, use(held)]);
  };
  const isInOrder = source.stages.length === 0;
  if (name === "map" && isInOrder) return { ...adapted, itemAt: (position) => ({ value: apply(itemAt(position)) }) };
  if (name === "map") return staged((item, _, next) => next({ value: apply(item) }));
  if (name === "filter" || name === "take_while") {
    return staged((item, label, next) =>
      withHeld(item, (held) =>
        b.if(apply(held, BOOL), next(held), name === "filter" ? undefined : b.jump("break", label)),
      ),
    );
  }
  // Each level reads its position twice, and checks the closures before it again.
  if (name === "flatten" && countFlattens(syntax) > MAX_FLATTENS)
    return faulty(scope, syntax.name, `an iterator takes at most ${MAX_FLATTENS} of \`flatten\`, with those inside it`);
  const cells = name === "flatten" && isInOrder ? flattenRows(b, adapted) : undefined;
  if (cells) return cells;
  if (name === "filter_map" || name === "flatten") {
    return staged((item, _, next) => {
      const option = name === "flatten" ? item.value : apply(item);
      if (name === "flatten" && item.isReference && option.type.kind === "option")
        return b.ifSome(option, () => next({ value: b.field(option, 0, "Some"), isReference: true }));
      if (option.type.kind === "option" || option === FAULTY) return b.ifSome(option, (value) => next({ value }));
      return refuse(
        scope,
        syntax.name,
        `\`${name}\` works only on options, and before any filter on arrays`,
        "use one loop inside another",
      );
    });
  }
  if (!isInOrder && /^(enumerate|skip|take)$/.test(name)) {
    const limit = argument && b.hold(setup, b.fit(U32, checkAs(scope, argument, ANY_INTEGER)));
    const passed = b.variable(setup, "passed", b.integer(0n), countType(BigInt(most)));
    return staged((item, label, next) => {
      const first: Expression[] = [];
      const position = b.variable(first, "position", passed);
      first.push(b.assign(passed, b.integer(1n), "+"));
      if (!limit) return b.block([...first, next(pair(b, { value: position }, item))]);
      const isPast = b.binary(position, ">=", limit);
      return b.block([
        ...first,
        name === "skip" ? b.if(isPast, next(item)) : b.if(isPast, b.jump("break", label), next(item)),
      ]);
    });
  }
  if (!isInOrder)
    return faulty(scope, syntax.name, `\`${name}\` cannot follow a filter`, "put it first, or use a `for` loop");
  const one = b.integer(1n);
  const counted = (length: Expression, fewer = most): Pick<Sequence, "count" | "most"> => {
    const bound = Math.min(most, fewer);
    return { count: b.variable(setup, "count", length, countType(BigInt(bound))), most: bound };
  };
  if (name === "rev")
    return { ...adapted, itemAt: (position) => itemAt(b.binary(b.binary(count, "-", one), "-", position)) };
  if (name === "enumerate") return { ...adapted, itemAt: (position) => pair(b, { value: position }, itemAt(position)) };
  if (name === "zip" || name === "chain") {
    const other = checkSequence(scope, argument as ExpressionSyntax);
    if (other.stages.length > 0) return faulty(scope, syntax.name, `\`${name}\` cannot take a filter`);
    setup.push(...other.setup);
    if (name === "chain") {
      const total = b.variable(setup, "count", b.binary(count, "+", other.count), countType(BigInt(most + other.most)));
      const either = (position: Expression): Item => {
        const [mine, theirs] = [itemAt(position), other.itemAt(b.binary(position, "-", count))];
        if (mine.isReference || theirs.isReference)
          return { value: refuse(scope, syntax.name, "`chain` cannot give a `&mut`") };
        return {
          value: b.if(b.binary(position, "<", count), mine.value, coerce(scope, syntax, theirs.value, mine.value.type)),
        };
      };
      return { ...adapted, count: total, most: most + other.most, itemAt: either };
    }
    const both = (position: Expression): Item => pair(b, itemAt(position), other.itemAt(position));
    return { ...adapted, ...counted(b.extreme("min", count, other.count), other.most), itemAt: both };
  }
  const given = checkAs(scope, argument as ExpressionSyntax, ANY_INTEGER);
  const amount = b.hold(
    setup,
    b.fit({ ...countType(0n), range: { min: BigInt(name === "step_by"), max: 0xffff_ffffn } }, given),
  );
  const { range } = asInteger(given);
  if (name === "take")
    return { ...adapted, ...counted(b.extreme("min", count, amount), range && Number(greatest(range.max, 0n))) };
  if (name === "skip") {
    const left = b.extreme("max", b.binary(count, "-", amount), b.integer(0n));
    return { ...adapted, ...counted(left), itemAt: (position) => itemAt(b.binary(position, "+", amount)) };
  }
  const steps = b.binary(b.binary(b.binary(count, "+", amount), "-", one), "/", amount);
  const fewer = Math.ceil(most / Number(greatest(range?.min ?? 1n, 1n)));
  return { ...adapted, ...counted(steps, fewer), itemAt: (position) => itemAt(b.binary(position, "*", amount)) };
}

/** The cells of a grid, row by row. Gives nothing if the items are not arrays. */
function flattenRows(b: Builder, rows: Sequence): Sequence | undefined {
  const { type } = rows.itemAt(b.integer(0n)).value;
  if (type.kind !== "array") return undefined;
  const [width, most] = [b.integer(BigInt(type.length)), rows.most * type.length];
  const count = b.variable(rows.setup, "count", b.binary(rows.count, "*", width), countType(BigInt(most)));
  const itemAt = (position: Expression): Item => {
    const { value, isReference } = rows.itemAt(b.binary(position, "/", width));
    return { value: b.index(value, b.binary(position, "%", width)), isReference };
  };
  return { ...rows, count, most, itemAt };
}
