// Asset classes. Each reads and writes a whole asset, with its id and the variants that lead to it.
import { fixedSize } from "../../schema/scale/layout.ts";
import type { TypeId } from "../../schema/types.ts";
import type { GeneratedFile } from "../input.ts";
import type { AssetClass } from "./asset-plan.ts";
import type { Catalog } from "./catalog.ts";
import { wideNumbersAsText } from "./inspector.ts";
import { type Context, csType } from "./mapping.ts";
import { declareField, hidingNames, type Member, membersOf, onChain } from "./members.ts";
import { CLASS_MEMBERS, namePool } from "./names.ts";
import { openScope } from "./scope.ts";
import { arrow, block, endWith, hexLiteral, indent, type Lines, paragraphs, quote, summary } from "./text.ts";
import { claimHooks, validationMembers } from "./validation.ts";
import { allOf, equalityOperators, hashAndText, memberTests } from "./value-semantics.ts";
import { writeIndexes } from "./write-indexes.ts";
import { classBlock, ENCODE_DOCS, encodeMethod, interfacesOf } from "./write-struct.ts";

interface Ancestry {
  parent: AssetClass;
  /** The class at the top, which declares equality. */
  top: AssetClass;
  members: Member[];
}

/** `assetType` is the chain's type that all of these classes stand for. */
export function writeAsset(catalog: Catalog, assetType: TypeId, asset: AssetClass, above?: Ancestry): GeneratedFile[] {
  const { name, namespace } = asset.symbol;
  const inherited = above?.members ?? [];
  const names = namePool([...CLASS_MEMBERS, "Id", name, ...inherited.map((member) => member.name)]);
  const own = membersOf(catalog, asset.fields, names);
  const members = [...inherited, ...own];
  const hooks = claimHooks(own, names);
  const scope = openScope(namespace, { members: ["Id", ...hidingNames(catalog, members), ...hooks.values()] });
  const context = { catalog, scope };
  const top = above?.top ?? asset;
  const isLeaf = asset.children.length === 0;
  const shared = above ? "static new" : "static";
  const reader = `${scope.type("ScaleReader")} reader`;
  const overriding = above ? "public override" : "public";
  const equals = `bool Equals(${top.symbol.name} other)`;

  const registration = `Register<${name}>(${quote(name)}, ${hexLiteral(asset.flat.fingerprint)}, TryDecode)`;
  const decode = `TryDecode(reader) ?? throw reader.OtherKind(${quote(name)})`;
  const decodeHead = `public ${shared} ${name} Decode(${reader})`;
  const parts = [
    ...own.map((member) => declareField(context, member)),
    arrow(`static ${name}()`, `${scope.receiver("AssetKind")}.${registration}`),
    [
      ...summary(["Reads a whole asset, which must be of this kind."]),
      ...(catalog.recursive.has(assetType)
        ? block(decodeHead, ["reader.Enter();", `return reader.Leave(${decode});`])
        : arrow(decodeHead, decode)),
    ],
    (isLeaf ? readLeaf : readFamily)(context, `internal ${shared} ${name} TryDecode(${reader})`, asset, members),
  ];
  if (isLeaf) {
    const match = above ? `other is ${name} that` : "other is object";
    const other = above ? "that" : "other";
    parts.push(
      encodeMethod(context, overriding, writeLeaf(context, asset, members)),
      ...validationMembers(context, members, hooks),
      allOf(`${overriding} ${equals}`, [match, `Id == ${other}.Id`, ...memberTests(context, members, other)]),
    );
  } else if (!above) {
    const encode = `public abstract void Encode(${scope.type("ScaleWriter")} writer);`;
    parts.push([...ENCODE_DOCS, encode], [`public abstract ${equals};`]);
  }
  if (!above) parts.push(...equalityOperators(name));
  if (isLeaf) parts.push(...hashAndText(scope, name, ["Id", ...onChain(members).map((member) => member.name)]));
  else if (!above) parts.push(["public abstract override int GetHashCode();"]);

  const bases = above ? [above.parent.symbol.name] : [scope.type("SageAsset"), ...interfacesOf(context, name)];
  const kinds = asset.children.map(({ symbol }) => symbol.name).join(", ");
  const file = scope.file(name, [
    [
      ...summary(asset.docs, isLeaf ? undefined : `An asset of one of these kinds: ${kinds}.`),
      ...classBlock(context, isLeaf ? "sealed" : "abstract", name, bases, paragraphs(parts)),
    ],
    isLeaf ? wideNumbersAsText(context, name, members) : [],
    writeIndexes(context, asset.symbol, own),
  ]);
  const ancestry = { parent: asset, top, members };
  return [file, ...asset.children.flatMap((child) => writeAsset(catalog, assetType, child, ancestry))];
}

function readFamily({ scope }: Context, head: string, { symbol, children }: AssetClass): Lines {
  const attempts = children.map(
    (child, position) =>
      `${position > 0 ? "?? " : ""}reader.Attempt<${symbol.name}>(${scope.receiver(child.symbol)}.TryDecode)`,
  );
  return [`${head} =>`, ...indent(endWith(attempts, ";"))];
}

function readLeaf(context: Context, head: string, { symbol, flat, idField }: AssetClass, members: Member[]): Lines {
  const nameOf = new Map(onChain(members).map(({ field, name }) => [field, name]));
  const body = flat.steps.flatMap((step) => {
    if ("tag" in step) return [...block(`if (reader.ReadU8() != ${step.tag})`, ["return null;"]), ""];
    const { field } = step;
    if (field === idField) return [`asset.Id = ${readId(context, field.type)};`];
    return nameOf.has(field) ? [`asset.${nameOf.get(field)} = ${csType(context, field.type).read("reader")};`] : [];
  });
  return block(head, [`var asset = new ${symbol.name}();`, ...body, "return asset;"]);
}

function readId({ catalog, scope }: Context, id: TypeId): string {
  const size = fixedSize(catalog.types, id) as number;
  if ([1, 2, 4, 8].includes(size)) return `reader.ReadU${size * 8}()`;
  return `new ${scope.type("AssetId")}(reader.ReadUnsigned(${size}))`;
}

function writeLeaf(context: Context, { flat, idField }: AssetClass, members: Member[]): string[] {
  const nameOf = new Map(onChain(members).map(({ field, name }) => [field, name]));
  return flat.steps.flatMap((step) => {
    if ("tag" in step) return [`writer.WriteU8(${step.tag})`];
    const { field } = step;
    if (field === idField) return [`writer.WriteUnsigned(Id.Value, ${fixedSize(context.catalog.types, field.type)})`];
    const name = nameOf.get(field);
    return name ? csType(context, field.type).write("writer", name) : [];
  });
}
