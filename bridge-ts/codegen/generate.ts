// From an input's bytes to the text of every output. It touches no file, so it also runs in a browser.
import { type Diagnostic, hasErrors } from "../schema/diagnostic.ts";
import { readErrorNames } from "../schema/error-names.ts";
import { snakeCase } from "../schema/names.ts";
import { decodeText } from "../schema/text.ts";
import { chainName, chooseErrorsPallet, choosePallets } from "./chain-input.ts";
import { writeCSharp } from "./csharp/write-csharp.ts";
import type { GeneratedFile, GeneratorInput } from "./input.ts";
import { writeJsonSchema } from "./json-schema/write-json-schema.ts";
import { writePython } from "./python/write-python.ts";
import { failure, readSource, type Source } from "./read-source.ts";
import { writeTypeScript } from "./typescript/write-typescript.ts";

export const TARGETS = ["csharp", "typescript", "python", "json-schema"] as const;
export type Target = (typeof TARGETS)[number];

export interface GenerateOptions {
  /** With none, the input is only checked. */
  targets: readonly Target[];
  /** For C#. The default is the game's name. */
  namespace?: string;
  /** A chain's pallets to generate beside SAGE, or `all`. */
  pallets?: readonly string[];
  /** The file that names a chain's game error codes. */
  errors?: { bytes: Uint8Array; fileName: string };
  /** The code page of text that is neither UTF-8 nor UTF-16. */
  encoding?: string;
}

export interface Generated {
  /** The game's or the chain's. Absent, and with no files, when any diagnostic is an error. */
  name?: string;
  files: Partial<Record<Target, GeneratedFile[]>>;
  diagnostics: Diagnostic[];
}

/** Never throws: every fault is a diagnostic. */
export function generate(bytes: Uint8Array, fileName: string, options: GenerateOptions): Generated {
  const source = readSource(bytes, fileName, options.encoding);
  const { diagnostics } = source;
  try {
    const input = toInput(source, options, diagnostics);
    if (!input || hasErrors(diagnostics)) return { files: {}, diagnostics };
    const name = input.kind === "game" ? input.game.name : input.name;
    const writers: Record<Target, () => GeneratedFile[]> = {
      csharp: () => writeCSharp(input, { namespace: options.namespace }),
      typescript: () => writeTypeScript(input),
      python: () => writePython(input),
      "json-schema": () => [{ path: `${snakeCase(name)}.schema.json`, text: writeJsonSchema(input) }],
    };
    const files = Object.fromEntries(options.targets.map((target) => [target, writers[target]()]));
    return { name, files, diagnostics };
  } catch (error) {
    return { files: {}, diagnostics: [...diagnostics, failure(fileName, error)] };
  }
}

function toInput(source: Source, options: GenerateOptions, diagnostics: Diagnostic[]): GeneratorInput | undefined {
  const { game, chain, saved } = source;
  const { pallets = [], errors, encoding } = options;
  if (game && (pallets.length > 0 || errors)) {
    throw new Error(`${errors ? "--errors" : "--pallet"} is for a chain's metadata, and this is a game.`);
  }
  if (!chain) return game && { kind: "game", game };
  const wanted = pallets.length > 0 ? pallets : (saved?.pallets ?? []);
  let errorNames = saved?.errorNames ?? [];
  let errorsPallet = saved?.errorsPallet;
  if (errors) {
    const decoded = decodeText(errors.bytes, errors.fileName, encoding);
    const named = readErrorNames(decoded.text, errors.fileName);
    diagnostics.push(...decoded.diagnostics, ...named.diagnostics);
    errorNames = named.errors;
    errorsPallet = chooseErrorsPallet(chain, wanted, (message, help) =>
      diagnostics.push({ severity: "warning", file: errors.fileName, message, help }),
    );
  }
  return {
    kind: "chain",
    name: saved?.name ?? chainName(chain),
    chain,
    pallets: choosePallets(chain, wanted),
    errorNames,
    errorsPallet,
  };
}
