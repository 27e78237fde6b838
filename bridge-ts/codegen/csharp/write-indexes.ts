// `#[index(by = …)]` as lookups over any collection of a class.
import { type Context, csType, keyComparer } from "./mapping.ts";
import type { Member } from "./members.ts";
import { namePool, pascalCase } from "./names.ts";
import { claimSymbol, type TypeSymbol } from "./scope.ts";
import { arrow, block, type Lines, paragraphs, summary } from "./text.ts";
import { equalityTest } from "./value-semantics.ts";

export function writeIndexes(context: Context, owner: TypeSymbol, members: Member[]): Lines {
  const { scope } = context;
  const indexed = members.filter(({ field }) => field.index !== undefined);
  if (indexed.length === 0) return [];
  const holder = claimSymbol(owner.namespace, `${owner.name}Indexes`).name;
  const names = namePool([holder]);
  const item = scope.type(owner);
  const items = `${scope.type("IEnumerable")}<${item}>`;
  const linq = scope.receiver("Enumerable");
  const methods = indexed.flatMap(({ name, field }) => {
    const method = names.claim(`By${pascalCase(field.index ?? name)}`);
    const key = csType(context, field.type);
    const groupBy = ["items", `item => item.${name}`, keyComparer(scope, key) ?? []].flat();
    return [
      [
        ...summary([`Those whose ${name} is the key.`]),
        ...arrow(
          `public static ${items} ${method}(this ${items} items, ${key.name} key)`,
          `${linq}.Where(items, item => ${equalityTest(scope, key, `item.${name}`, "key")})`,
        ),
      ],
      [
        ...summary([`All of them, grouped by ${name} for many look-ups.`]),
        ...arrow(
          `public static ${scope.type("ILookup")}<${key.name}, ${item}> ${method}(this ${items} items)`,
          `${linq}.ToLookup(${groupBy.join(", ")})`,
        ),
      ],
    ];
  });
  return [
    ...summary([`Look-ups by the indexed fields of ${owner.name}.`]),
    ...block(`public static partial class ${holder}`, paragraphs(methods)),
  ];
}
