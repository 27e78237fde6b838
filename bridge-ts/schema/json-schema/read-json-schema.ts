// JSON Schema draft-07 as a game. Its types go through the same checker as a game file's.
import type { Reporter } from "../diagnostic.ts";
import type { GameModel } from "../game.ts";
import { type Json, member, members, textOf } from "../json.ts";
import { checkGame } from "../language/check-game.ts";
import { parseGame } from "../language/parse-game.ts";
import { LIMITS } from "../limits.ts";
import { pascalCase } from "../names.ts";
import { inHintedOrder, readAttachment, readHints } from "./hints.ts";
import { readDeclaration } from "./read-declaration.ts";
import { needsName } from "./read-type.ts";
import { nameSchema, placeOf, type SchemaContext } from "./schema-context.ts";

/** The model is sound only if nothing was reported as an error. */
export function readJsonSchema(root: Json, defaultName: string, report: Reporter): GameModel | undefined {
  const context: SchemaContext = {
    root,
    report,
    names: new Map(),
    taken: new Set(),
    used: new Set(),
    budget: root.end + LIMITS.types,
    depth: 0,
  };
  const title = pascalCase(textOf(member(root, "title")) ?? "");
  const definitions = ["definitions", "$defs"].flatMap((key) => members(member(root, key)));
  for (const [name, schema] of inHintedOrder(root, definitions)) {
    const hints = readHints(schema);
    if (!hints.has("derived") && (needsName(schema) || hints.has("unnamed"))) nameSchema(context, schema, name);
  }
  if (member(root, "properties")) nameSchema(context, root, title || defaultName);

  const read = Array.from(context.names, ([schema, name]) => ({
    schema,
    declaration: readDeclaration(context, schema, name),
  }));
  const declarations = read.map(({ schema, declaration }) => {
    const hints = readHints(schema);
    const isField = hints.has("field") || (context.used.has(schema) && schema !== root);
    return declaration.kind === "struct" ? { ...declaration, isAsset: hints.has("asset") || !isField } : declaration;
  });
  if (declarations.length === 0) {
    return void report.error({ start: root.start, end: root.start + 1 }, "this JSON declares no assets", NO_ASSETS);
  }

  const isOurs = readHints(root).has("version");
  const comment = placeOf(member(root, "$comment") ?? root);
  const rules = parseGame(isOurs ? readAttachment(root) : "", report, false, () => comment.start);
  return rules && checkGame({ ...rules, declarations }, (isOurs && title) || defaultName, report);
}

const NO_ASSETS = 'a JSON Schema lists them under "definitions", and a node\'s answer has metadata under "result"';
