// JSON Schema draft-07 as a game. Its types go through the same checker as a game file's.
import type { Help, Reporter, Span } from "../diagnostic.ts";
import type { GameModel } from "../game.ts";
import { type Json, member } from "../json.ts";
import { checkGame } from "../language/check-game.ts";
import { parseGame } from "../language/parse-game.ts";
import type { DeclarationSyntax } from "../language/syntax.ts";
import { LIMITS } from "../limits.ts";
import { furtherTypes, type NamedSchema, plainTypes, titleOf } from "./find-types.ts";
import { readAttachment, readHints } from "./hints.ts";
import { readDeclaration } from "./read-declaration.ts";
import { isExact, nameSchema, placeOf, type SchemaContext } from "./schema-context.ts";

interface Remark {
  severity: "error" | "warning";
  at: Span;
  message: string;
  help?: Help;
}

interface Reading {
  game?: GameModel;
  context: SchemaContext;
  assets: Json[];
  further: NamedSchema[];
  remarks: Remark[];
}

interface Choices {
  readsFurther?: boolean;
  /** They stay assets, although a further type has a field of them. */
  keptAssets?: Json[];
  /** Definitions that are only the variants of a union. */
  omitted?: Set<Json>;
}

/**
 * The model is sound only if nothing was reported as an error. Released versions read only the plain types, and games
 * rest on that reading, so further types may add to it but never change or spoil it.
 */
export function readJsonSchema(root: Json, defaultName: string, report: Reporter): GameModel | undefined {
  const plain = read(root, defaultName, {});
  const isReleased = !hasError(plain) && !plain.context.hasNewForm && !isExact(plain.context, root);
  const keptAssets = isReleased ? plain.assets : [];
  let chosen = plain.further.length > 0 ? read(root, defaultName, { readsFurther: true, keptAssets }) : plain;
  if (isReleased && hasError(chosen)) chosen = { ...plain, remarks: [...plain.remarks, ...leftOut(plain, chosen)] };
  const { variants, used } = chosen.context;
  const omitted = new Set([...variants].filter((each) => !used.has(each) && !readHints(each).has("asset")));
  if (!isReleased && omitted.size > 0) chosen = read(root, defaultName, { readsFurther: true, omitted });

  // A definition is read once for each field that refers to it.
  const distinct = new Map(chosen.remarks.map((remark) => [`${remark.at.start} ${remark.message}`, remark]));
  for (const { severity, at, message, help } of distinct.values()) report[severity](at, message, help);
  return chosen.game;
}

const hasError = ({ remarks }: Reading): boolean => remarks.some(({ severity }) => severity === "error");

function leftOut({ further }: Reading, failed: Reading): Remark[] {
  const names = further.map(([name]) => `\`${name}\``).join(", ");
  const cause = `${names} ${further.length > 1 ? "are" : "is"} left out`;
  return failed.remarks
    .filter(({ severity }) => severity === "error")
    .map((remark) => ({ ...remark, severity: "warning", message: `${cause}: ${remark.message}` }));
}

function read(root: Json, defaultName: string, { readsFurther, keptAssets = [], omitted }: Choices): Reading {
  const remarks: Remark[] = [];
  const context = createContext(root, remarks);
  const rootName = titleOf(root) || defaultName;
  const declared = new Map<Json, DeclarationSyntax>();
  const declare = (types: NamedSchema[]): void => {
    for (const [name, schema] of types) if (!omitted?.has(schema)) nameSchema(context, schema, name);
    // A map also visits what is added to it on the way.
    for (const [schema, name] of context.names) {
      if (!declared.has(schema)) declared.set(schema, readDeclaration(context, schema, name));
    }
  };
  declare(plainTypes(context, rootName));
  const further = furtherTypes(context, rootName);
  for (const asset of keptAssets) context.keptAssets.set(asset, undefined);
  if (readsFurther) declare(further);

  const isAsset = (schema: Json): boolean => {
    const hints = readHints(schema);
    return hints.has("asset") || !(hints.has("field") || (context.used.has(schema) && schema !== root));
  };
  const assets = [...declared].flatMap(([schema, { kind }]) => (kind === "struct" && isAsset(schema) ? schema : []));
  const declarations = Array.from(declared, ([schema, declaration]) =>
    declaration.kind === "struct" ? { ...declaration, isAsset: isAsset(schema) } : declaration,
  );
  return { game: checkTypes(context, declarations, defaultName), context, assets, further, remarks };
}

function checkTypes(context: SchemaContext, declarations: DeclarationSyntax[], name: string): GameModel | undefined {
  const { root, report } = context;
  if (declarations.length === 0) {
    return void report.error({ start: root.start, end: root.start + 1 }, "this JSON declares no assets", NO_ASSETS);
  }
  const isOurs = readHints(root).has("version");
  const comment = placeOf(member(root, "$comment") ?? root);
  const rules = parseGame(isOurs ? readAttachment(root) : "", report, false, () => comment.start);
  return rules && checkGame({ ...rules, declarations }, (isOurs && titleOf(root)) || name, report);
}

function createContext(root: Json, remarks: Remark[]): SchemaContext {
  const report: Reporter = {
    error: (at, message, help) => void remarks.push({ severity: "error", at, message, help }),
    warning: (at, message, help) => void remarks.push({ severity: "warning", at, message, help }),
    diagnostics: () => remarks.map(({ severity, message }) => ({ severity, message, file: "" })),
  };
  return {
    root,
    report,
    names: new Map(),
    taken: new Set(),
    used: new Set(),
    variants: new Set(),
    keptAssets: new Map(),
    hasNewForm: false,
    budget: root.end + LIMITS.types,
    depth: 0,
  };
}

const NO_ASSETS = 'a JSON Schema lists them under "definitions", and a node\'s answer has metadata under "result"';
