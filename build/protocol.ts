// Generates what the protocol's declarations decide: its C#, and the table of error codes.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { errorCode } from "../bridge-ts/protocol/error-codes.ts";
import { PROTOCOL_VERSION } from "../bridge-ts/protocol/frames.ts";
import type { Wire, WireShape } from "../bridge-ts/protocol/wire.ts";
import { inRoot } from "./paths.ts";
import { type AnyMethod, type Area, type Declared, writeArea } from "./protocol-csharp.ts";

const areasFolder = inRoot("bridge-ts/protocol/areas");

function declaredIn(shape: WireShape, found = new Set<Declared>()): Set<Declared> {
  if ("item" in shape) declaredIn(shape.item, found);
  if ("name" in shape) found.add(shape);
  if (shape.kind === "record") for (const field of Object.values(shape.fields)) declaredIn(field.shape, found);
  return found;
}

const partsOf = ({ params, result, update }: AnyMethod): { sent: WireShape[]; received: WireShape[] } => ({
  sent: params.shape.kind === "record" ? Object.values(params.shape.fields).map(({ shape }) => shape) : [],
  received: update ? [result.shape, update.shape] : [result.shape],
});

/** Each file's path from the project's root, and its text. */
export async function protocolFiles(): Promise<Map<string, string>> {
  const modules = new Map<string, (Wire<unknown> | AnyMethod)[]>([["ErrorCodes", [errorCode]]]);
  for (const file of readdirSync(areasFolder).sort()) {
    const name = file.replace(/\.ts$/, "").replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
    modules.set(name, Object.values(await import(pathToFileURL(join(areasFolder, file)).href)));
  }
  const everything = [...modules.values()].flat();
  const parts = everything.flatMap((item) => ("params" in item ? [partsOf(item)] : []));
  const reach = (shapes: WireShape[]): Set<Declared> => new Set(shapes.flatMap((shape) => [...declaredIn(shape)]));
  const sent = reach(parts.flatMap((part) => part.sent));
  const exported = new Set(everything.flatMap((item) => ("shape" in item ? [item.shape] : [])));
  const received = reach([
    ...parts.flatMap((part) => part.received),
    ...[...exported].filter((shape) => !sent.has(shape as Declared)),
  ]);

  const files = new Map<string, string>();
  const written = new Set<Declared>();
  for (const [name, items] of modules) {
    const own = items.flatMap((item) => ("shape" in item ? [item.shape] : Object.values(partsOf(item)).flat()));
    // A type goes with the area that exports it, or else with the first that uses it.
    const isOwn = (shape: Declared): boolean =>
      !exported.has(shape) || items.some((item) => "shape" in item && item.shape === shape);
    const shapes = [...reach(own)].filter((shape) => isOwn(shape) && !written.has(shape));
    for (const shape of shapes) written.add(shape);
    const area: Area = {
      types: shapes.map((shape) => ({ shape, sent: sent.has(shape), received: received.has(shape) })),
      methods: items.filter((item) => "params" in item).sort((a, b) => (a.name < b.name ? -1 : 1)),
      constants: name === "Client" ? [`internal const uint ProtocolVersion = ${PROTOCOL_VERSION};`] : [],
    };
    area.types.sort((a, b) => (a.shape.name < b.shape.name ? -1 : 1));
    files.set(`unity-package/Runtime/Protocol/${name}.g.cs`, writeArea(area));
  }
  return files.set("docs/errors.md", errorTable());
}

function errorTable(): string {
  const members = errorCode.shape.kind === "choice" ? Object.entries(errorCode.shape.members) : [];
  return `# Errors

A failed operation has one \`SageError\`. \`await\` throws it as \`SageException\`; coroutines and callbacks read \`Error\`.

| Member | Holds |
|---|---|
| \`Code\` | A \`SageErrorCode\` from the table below. Names and numbers never change. |
| \`Message\` | What happened and what to do. Its wording may change. |
| \`Pallet\`, \`ErrorName\`, \`ErrorDocs\` | The chain's own error, where there is one. |
| \`GameCode\`, \`GameErrorName\` | The code of a failed game rule, and its name where generated code knows it. |
| \`TransactionHash\` | Set once a transaction has been signed. |
| \`Receipt\` | Set where the transaction reached a block and failed there. Its fee was paid. |

\`OutcomeUnknown\` is the only code after which a transaction may still happen.

| Code | Number | Cause | Cure |
|---|---|---|---|
${members.map(([name, [value, docs]]) => `| \`${name}\` | ${value} | ${docs} |`).join("\n")}

\`npm run protocol\` writes this page from \`bridge-ts/protocol/error-codes.ts\`.
`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [path, text] of await protocolFiles()) {
    mkdirSync(dirname(inRoot(path)), { recursive: true });
    writeFileSync(inRoot(path), text);
  }
}
