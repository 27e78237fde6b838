// Tells what an input is from its content, and reads it.
import type { ChainModel } from "../schema/chain.ts";
import { createReporter, type Diagnostic, hasErrors, type Reporter } from "../schema/diagnostic.ts";
import { readMetadata } from "../schema/from-metadata.ts";
import type { GameModel } from "../schema/game.ts";
import { type Json, member, parseJson, textOf } from "../schema/json.ts";
import { readAttachment, readHints, SCHEMA_VERSION } from "../schema/json-schema/hints.ts";
import { readJsonSchema } from "../schema/json-schema/read-json-schema.ts";
import { nameFromFile, readGame, tooLarge } from "../schema/language/read-game.ts";
import { LIMITS } from "../schema/limits.ts";
import { hexTextBytes, unwrapMetadata } from "../schema/metadata-forms.ts";
import { decodeText } from "../schema/text.ts";
import type { ChainInput } from "./input.ts";
import { unpackChain } from "./json-schema/chain-attachment.ts";
import { writeJsonSchema } from "./json-schema/write-json-schema.ts";

/** After an error there is neither a game nor a chain. */
export interface Source {
  game?: GameModel;
  chain?: ChainModel;
  /** What a chain's schema was written with. */
  saved?: ChainInput;
  diagnostics: Diagnostic[];
}

/** Reads a game file, a JSON Schema, or metadata in any form. `encoding` is the code page of text that is not Unicode. */
export function readSource(bytes: Uint8Array, file: string, encoding?: string): Source {
  if (bytes.length > LIMITS.inputBytes) return { diagnostics: [tooLarge(file)] };
  try {
    if (unwrapMetadata(bytes)) return readChain(bytes);
    const { text, diagnostics: early } = decodeText(bytes, file, encoding);
    if (hasErrors(early)) return { diagnostics: early };
    const source = readText(text, file);
    const diagnostics = [...early, ...source.diagnostics];
    return hasErrors(diagnostics) ? { diagnostics } : { ...source, diagnostics };
  } catch (error) {
    return { diagnostics: [failure(file, error)] };
  }
}

export function failure(file: string, error: unknown): Diagnostic {
  return { severity: "error", file, message: error instanceof Error ? error.message : String(error) };
}

function readChain(bytes: Uint8Array): Source {
  const metadata = unwrapMetadata(bytes);
  if (!metadata) throw new Error('The hex is not runtime metadata, which starts with 0x6d657461 ("meta").');
  return { chain: readMetadata(metadata), diagnostics: [] };
}

function readText(text: string, file: string): Source {
  const bytes = hexTextBytes(text);
  if (bytes) return readChain(bytes);
  if (!/^\s*\{/.test(text) && !/\.jsonc?$/i.test(file)) return readGame(text, file);
  const report = createReporter(text, file);
  const root = parseJson(text, report);
  return { ...(root && readJson(root, text, file, report)), diagnostics: report.diagnostics() };
}

function readJson(root: Json, text: string, file: string, report: Reporter): Omit<Source, "diagnostics"> {
  if (member(root, "jsonrpc") ?? member(root, "result")) {
    const bytes = hexTextBytes(textOf(member(root, "result")) ?? "");
    if (bytes) return readChain(bytes);
    const refusal = textOf(member(member(root, "error"), "message"));
    throw new Error(refusal ? `The saved answer is an error: ${refusal}` : 'The answer has no metadata in "result".');
  }
  const hints = readHints(root);
  if ((hints.get("version") ?? SCHEMA_VERSION) !== SCHEMA_VERSION) {
    throw new Error(`The schema is in format ${hints.get("version")}, which needs a newer sage.`);
  }
  if (!hints.has("chain")) return { game: readJsonSchema(root, nameFromFile(file), report) };
  const saved = readChainSchema(root, text);
  if (!saved) throw new Error("This schema describes a chain and has been edited. Generate it again from metadata.");
  return { chain: saved.chain, saved };
}

/** Only the attachment is read, so an edit to the definitions would be lost without a word. */
function readChainSchema(root: Json, text: string): ChainInput | undefined {
  const definitions = (schema: string): string => JSON.stringify(JSON.parse(schema).definitions);
  try {
    const saved = unpackChain(readAttachment(root));
    return definitions(writeJsonSchema(saved)) === definitions(text) ? saved : undefined;
  } catch {
    return undefined;
  }
}
