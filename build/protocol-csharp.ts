// Writes the C# of one area of the protocol.
import type { Method, Scalar, Wire, WireShape } from "../bridge-ts/protocol/wire.ts";

export type Declared = Extract<WireShape, { name: string }>;
export type AnyMethod = Method<unknown, unknown, unknown>;

const SCALARS: Record<Scalar, { type: string; read: string; write: string; isClass?: boolean }> = {
  bool: { type: "bool", read: "$r.ReadBool()", write: "$w.WriteBool($v)" },
  u8: { type: "byte", read: "$r.ReadU8()", write: "$w.WriteU8($v)" },
  u32: { type: "uint", read: "$r.ReadU32()", write: "$w.WriteU32($v)" },
  i32: { type: "int", read: "$r.ReadI32()", write: "$w.WriteI32($v)" },
  u64: { type: "ulong", read: "$r.ReadU64()", write: "$w.WriteU64($v)" },
  amount: { type: "BigInteger", read: "$r.ReadCompact()", write: "$w.WriteCompact($v)" },
  assetId: { type: "AssetId", read: "new AssetId($r.ReadCompact())", write: "$w.WriteCompact($v.Value)" },
  text: { type: "string", read: "$r.ReadString()", write: "$w.WriteString($v)", isClass: true },
  bytes: { type: "byte[]", read: "$r.ReadBytes()", write: "$w.WriteBytes(Wire.Required($v))", isClass: true },
  value: { type: "SageValue", read: "SageValue.Read($r)", write: "SageValue.Write($w, $v)", isClass: true },
  none: { type: "SageVoid", read: "default(SageVoid)", write: "" },
};

const pascal = (name: string): string => name.replace(/(?:^|\.)(\w)/g, (_, letter: string) => letter.toUpperCase());
const summary = (docs: string | undefined): string[] =>
  docs ? [`/// <summary>${docs.replace(" | ", " ").replace(/&/g, "&amp;").replace(/</g, "&lt;")}</summary>`] : [];
const indent = (lines: string[]): string[] => lines.map((line) => line && `    ${line}`);
const block = (head: string, body: string[], end = "}"): string[] => [head, "{", ...indent(body), end];
const spaced = (groups: string[][]): string[] => groups.flatMap((group, at) => (at > 0 ? ["", ...group] : group));

function isClass(shape: WireShape): boolean {
  if (shape.kind === "choice") return false;
  return "item" in shape || shape.kind === "record" || SCALARS[shape.kind].isClass === true;
}

function typeOf(shape: WireShape): string {
  if ("name" in shape) return shape.name;
  if (!("item" in shape)) return SCALARS[shape.kind].type;
  if (shape.kind === "list") return `IReadOnlyList<${typeOf(shape.item)}>`;
  return typeOf(shape.item) + (isClass(shape.item) ? "" : "?");
}

function reading(shape: WireShape, depth = 0): string {
  const reader = `r${depth || ""}`;
  if (shape.kind === "record") return `${shape.name}.Read(${reader})`;
  if (shape.kind === "choice") return `(${shape.name})${reader}.ReadU16()`;
  if (!("item" in shape)) return SCALARS[shape.kind].read.replace("$r", reader);
  if (shape.kind === "list") return `Wire.ReadList(${reader}, r${depth + 1} => ${reading(shape.item, depth + 1)})`;
  return `${reader}.ReadBool() ? ${reading(shape.item, depth)} : default(${typeOf(shape)})`;
}

function writing(shape: WireShape, value: string, depth = 0): string {
  const writer = `w${depth || ""}`;
  if (shape.kind === "record") return `Wire.Required(${value}).Write(${writer})`;
  if (shape.kind === "choice") return `${writer}.WriteU16((ushort)${value})`;
  if (!("item" in shape)) return SCALARS[shape.kind].write.replace("$w", writer).replace("$v", value);
  const item = `v${depth + 1}`;
  const helper = shape.kind === "list" ? "WriteList" : "WriteOptional";
  return `Wire.${helper}(${writer}, ${value}, (w${depth + 1}, ${item}) => ${writing(shape.item, item, depth + 1)})`;
}

function declaration(shape: Declared, sent: boolean, received: boolean): string[] {
  const access = shape.docs ? "public" : "internal";
  if (shape.kind === "choice") {
    const members = Object.entries(shape.members).flatMap(([name, [value, docs]]) => [
      ...summary(docs),
      `${name} = ${value},`,
    ]);
    return [...summary(shape.docs), ...block(`${access} enum ${shape.name}`, members)];
  }
  const fields = Object.entries(shape.fields).map(([name, field]): [string, Wire<unknown>] => [pascal(name), field]);
  const properties = fields.map(([name, field]) => [
    ...summary(field.docs),
    field.docs
      ? `public ${typeOf(field.shape)} ${name} { get; internal set; }`
      : `internal ${typeOf(field.shape)} ${name} { get; set; }`,
  ]);
  const read = block(
    `internal static ${shape.name} Read(ScaleReader r) => new ${shape.name}`,
    fields.map(([name, field]) => `${name} = ${reading(field.shape)},`),
    "};",
  );
  const write = block(
    "internal void Write(ScaleWriter w)",
    fields.map(([name, field]) => `${writing(field.shape, name)};`),
  );
  const members = [
    [`internal ${shape.name}() { }`],
    ...properties,
    ...(received ? [read] : []),
    ...(sent ? [write] : []),
  ];
  return [...summary(shape.docs), ...block(`${access} sealed partial class ${shape.name}`, spaced(members))];
}

function request({ name, params, result, update, transacts }: AnyMethod): string[] {
  const fields = params.shape.kind === "record" ? Object.entries(params.shape.fields) : [];
  const answers = [result, ...(update ? [update] : [])];
  const type = `Request<${answers.map(({ shape }) => typeOf(shape)).join(", ")}>`;
  const parameters = fields.map(([field, { shape }]) => `${typeOf(shape)} @${field}`).join(", ");
  return [
    `internal static ${type} ${pascal(name)}(${parameters}) => new ${type}(`,
    ...indent([
      `"${name}",`,
      ...block(
        "w =>",
        fields.map(([field, { shape }]) => `${writing(shape, `@${field}`)};`),
        "},",
      ),
      ...answers.map(({ shape }) => `r => ${reading(shape)},`),
      `${transacts === true});`,
    ]),
  ];
}

export interface Area {
  types: { shape: Declared; sent: boolean; received: boolean }[];
  methods: AnyMethod[];
  constants?: string[];
}

export function writeArea({ types, methods, constants = [] }: Area): string {
  const declare = (isPublic: boolean): string[][] =>
    types
      .filter(({ shape }) => Boolean(shape.docs) === isPublic)
      .map(({ shape, sent, received }) => declaration(shape, sent, received));
  const members = [...constants.map((constant) => [constant]), ...methods.map(request)];
  const internal = [
    ...declare(false),
    ...(members.length ? [block("internal static partial class Methods", spaced(members))] : []),
  ];
  return `${spaced([
    ["// <auto-generated>", "// Written from bridge-ts/protocol by `npm run protocol`.", "// </auto-generated>"],
    ["System.Collections.Generic", "System.Numerics", "SageUnity.Protocol", "SageUnity.Scale"].map(
      (name) => `using ${name};`,
    ),
    ...(declare(true).length ? [block("namespace SageUnity", spaced(declare(true)))] : []),
    ...(internal.length ? [block("namespace SageUnity.Protocol", spaced(internal))] : []),
  ]).join("\n")}\n`;
}
