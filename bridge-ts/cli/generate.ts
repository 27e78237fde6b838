// `sage generate`
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { type Generated, generate, TARGETS, type Target } from "../codegen/generate.ts";
import type { GeneratedFile } from "../codegen/input.ts";
import { type Change, planFile, planFolder } from "../codegen/plan-output.ts";
import { DEFAULT_TIMEOUT_MS } from "../worker/chain/download-metadata.ts";
import { applyChanges, readExisting } from "./apply-changes.ts";
import { type Input, isAddress, printDiagnostics, readInput } from "./inputs.ts";
import { UsageError } from "./usage-error.ts";
import { watch } from "./watch.ts";

export const usage = `Usage: sage generate INPUT [options]

INPUT is a game file (.sage or .rs), a JSON Schema, a metadata file, or a node's ws:// or wss:// address.

  --csharp DIR         Write C# for Unity
  --typescript DIR     Write a TypeScript module
  --python DIR         Write a Python module
  --json-schema FILE   Write a JSON Schema (draft-07)
  --namespace NAME     The C# namespace (default: the game's name)
  --pallet NAME        Add a pallet's calls, storage and events: repeat it, use commas, or give "all"
  --errors FILE        Name a chain's game error codes, with one "Name = 102" on each line, or from its error.rs.
                       On a chain with several games, name that game's SAGE pallet with --pallet
  --encoding NAME      The code page of a file that is not Unicode, such as windows-1251
  --timeout MS         How long to wait for a node (default: ${DEFAULT_TIMEOUT_MS})
  --check              Write nothing, and fail if the input has an error or an output is out of date
  --watch              Generate again whenever the input changes`;

const OPTIONS = {
  csharp: { type: "string" },
  typescript: { type: "string" },
  python: { type: "string" },
  "json-schema": { type: "string" },
  namespace: { type: "string" },
  pallet: { type: "string", multiple: true },
  errors: { type: "string" },
  encoding: { type: "string" },
  timeout: { type: "string" },
  check: { type: "boolean" },
  watch: { type: "boolean" },
} as const;

type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

export async function run(args: string[]): Promise<number> {
  const { values: flags, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [input] = positionals;
  if (!input) throw new UsageError("Give an input: a game file, a JSON Schema, a metadata file or a ws:// address.");
  if (positionals.length > 1) throw new UsageError(`Give one input, not ${positionals.length}.`);
  checkFlags(flags, input);
  if (!flags.watch) return generateOnce(input, flags);

  let first = true;
  const files = [input, flags.errors].filter((file) => file !== undefined && !isAddress(file)) as string[];
  await watch(files, isAddress(input), async () => {
    await generateOnce(input, flags, !first && isAddress(input)).catch((error) => console.error(error.message));
    if (first) console.log("Watching for changes. Press Ctrl+C to stop.");
    first = false;
  });
  return 0;
}

function checkFlags(flags: Flags, input: string): void {
  const empty = Object.entries(flags).find(([, value]) => value === "");
  if (empty) throw new UsageError(`--${empty[0]} needs a value.`);
  if (!flags.check && TARGETS.every((target) => !flags[target])) {
    throw new UsageError("Say what to write: --csharp, --typescript, --python or --json-schema.");
  }
  if (flags.check && flags.watch) throw new UsageError("--check and --watch cannot be used together.");
  if (!/^[1-9]\d{0,8}$/.test(flags.timeout ?? "1")) throw new UsageError("--timeout is a number of milliseconds.");
  if (flags["json-schema"] && resolve(flags["json-schema"]) === resolve(input)) {
    throw new UsageError("--json-schema would overwrite the input.");
  }
}

async function generateOnce(input: string, flags: Flags, quietIfUnchanged = false): Promise<number> {
  const { bytes, fileName } = await readInput(input, Number(flags.timeout ?? DEFAULT_TIMEOUT_MS));
  const generated = generate(bytes, fileName, {
    targets: TARGETS.filter((target) => flags[target]),
    namespace: flags.namespace,
    pallets: flags.pallet?.flatMap((names) => names.match(/[^,\s]+/g) ?? []),
    errors: flags.errors === undefined ? undefined : await readInput(flags.errors),
    encoding: flags.encoding,
  });
  printDiagnostics(generated.diagnostics);
  if (generated.name === undefined) {
    const errors = generated.diagnostics.filter(({ severity }) => severity === "error");
    console.error(`${count(errors.length, "error")}. Nothing was written.`);
    return 1;
  }
  const changes = planChanges({ bytes, fileName }, generated.name, generated.files, flags);
  const shown = changes.filter(({ isBookkeeping }) => !isBookkeeping);
  if (!flags.check) applyChanges(changes);
  if (shown.length === 0) {
    if (!quietIfUnchanged) console.log(`${generated.name} is up to date.`);
    return 0;
  }
  if (flags.check) {
    for (const { kind, path } of shown) console.error(`${kind}: ${path}`);
    console.error(`${count(shown.length, "file")} out of date. Run the same command without --check.`);
    return 1;
  }
  const removed = shown.filter(({ kind }) => kind === "stale").length;
  const removals = removed > 0 ? `, removed ${removed}` : "";
  console.log(`${generated.name}: wrote ${count(shown.length - removed, "file")}${removals}.`);
  return 0;
}

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

function planChanges(input: Input, game: string, files: Generated["files"], flags: Flags): Change[] {
  const folders = new Map<string, [Target, GeneratedFile[]][]>();
  for (const target of TARGETS) {
    const folder = target === "json-schema" ? undefined : flags[target];
    if (folder) folders.set(resolve(folder), [...(folders.get(resolve(folder)) ?? []), [target, files[target] ?? []]]);
  }
  const schemaPath = flags["json-schema"];
  const [schema] = files["json-schema"] ?? [];
  return [
    ...[...folders].flatMap(([folder, outputs]) => planFolder(readExisting, { folder, game, outputs, input })),
    ...(schemaPath && schema ? planFile(readExisting, resolve(schemaPath), schema.text) : []),
  ];
}
