// Refuses a type whose plainest value would be endless, too deep or too large to build.
import { LIMITS } from "../limits.ts";
import type { Field, TypeId } from "../types.ts";
import type { TypeTable } from "./type-table.ts";

interface Measure {
  size: number;
  depth: number;
}

const LEAF: Measure = { size: 1, depth: 0 };

export function checkTypeSizes({ types, declared, report }: TypeTable): void {
  const measures = new Map<TypeId, Measure>();
  const open = new Set<TypeId>();
  let fault: [problem: string, help?: string] | undefined;

  const together = (parts: Measure[], size: number): Measure => ({
    size: Math.max(1, size),
    depth: 1 + parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0),
  });
  const sum = (ids: TypeId[]): Measure => {
    const parts = ids.map(measure);
    const size = parts.reduce((total, part) => total + part.size, 0);
    return together(parts, size);
  };
  const ofFields = (fields: Field[]): Measure => sum(fields.map((field) => field.type));

  const compute = (id: TypeId): Measure => {
    const type = types[id];
    if (type?.kind === "struct") return ofFields(type.fields);
    if (type?.kind === "tuple") return sum(type.items);
    if (type?.kind === "option") return sum([type.inner]);
    if (type?.kind === "array") return together([measure(type.item)], measure(type.item).size * type.length);
    // A list or a map starts empty, so it may hold the type that holds it.
    if (type?.kind !== "enum") return LEAF;
    const parts = type.variants.map((variant) => ofFields(variant.fields));
    const size = parts.reduce((largest, part) => Math.max(largest, part.size), 0);
    return together(parts, size);
  };

  const refuse = (problem: string, help?: string): Measure => {
    fault ??= [problem, help];
    return LEAF;
  };
  const tooDeep = `nests types more than ${LIMITS.nesting} deep`;

  function measure(id: TypeId): Measure {
    const known = measures.get(id);
    if (known) return known;
    if (open.has(id)) return refuse("holds a type that contains itself", "put the inner one in a `Vec`");
    if (open.size > LIMITS.nesting) return refuse(tooDeep);
    open.add(id);
    let result = compute(id);
    open.delete(id);
    if (result.depth > LIMITS.nesting) result = refuse(tooDeep);
    if (result.size > LIMITS.valueSize) result = refuse(`holds more than ${LIMITS.valueSize} values`, "use `Vec<T>`");
    measures.set(id, result);
    return result;
  }

  for (const { id, syntax } of declared.values()) {
    measure(id);
    if (fault) report.error(syntax.name, `\`${syntax.name.text}\` ${fault[0]}`, fault[1]);
    fault = undefined;
  }
}
