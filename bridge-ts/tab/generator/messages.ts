// One request and one answer. The editor's side is in Editor/Generation.
import { bool, bytes, i32, list, optional, record, text } from "../../protocol/wire.ts";

/** An empty name stands for no file. */
const file = record("File", { fileName: text, bytes });

export const generationRequest = record("GenerationRequest", {
  /** A node to read, in place of `input`. */
  address: text,
  input: file,
  errors: file,
  namespace: text,
  pallets: text,
  folder: text,
  /** The generated files that the folder holds now. */
  present: list(file),
});

export const generationAnswer = record("GenerationAnswer", {
  /** Always true, since a fatal frame starts with a zero. */
  isAnswer: bool,
  findings: list(record("Finding", { isError: bool, message: text, path: text, line: i32 })),
  /** A file with no text is removed. */
  changes: list(record("Change", { path: text, text: optional(text) })),
});
