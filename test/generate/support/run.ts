import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { type Generated, type GenerateOptions, generate, TARGETS } from "../../../bridge-ts/codegen/generate.ts";
import type { GeneratedFile } from "../../../bridge-ts/codegen/input.ts";
import { utf8 } from "../../../bridge-ts/schema/bytes.ts";
import { formatDiagnostic } from "../../../bridge-ts/schema/diagnostic.ts";

type Content = string | Uint8Array;

/** Every target, unless the options say otherwise. */
export function tryGenerate(content: Content, fileName: string, options: Partial<GenerateOptions> = {}): Generated {
  return generate(typeof content === "string" ? utf8(content) : content, fileName, { targets: TARGETS, ...options });
}

export function filesOf(...args: Parameters<typeof tryGenerate>): Generated["files"] {
  const { name, files, diagnostics } = tryGenerate(...args);
  if (name === undefined) throw new Error(diagnostics.map(formatDiagnostic).join("\n"));
  return files;
}

export function schemaOf(content: Content, fileName = "zoo.sage", options: Partial<GenerateOptions> = {}): string {
  return filesOf(content, fileName, { ...options, targets: ["json-schema"] })["json-schema"]?.[0]?.text ?? "";
}

export function messagesOf(...args: Parameters<typeof tryGenerate>): string {
  return tryGenerate(...args)
    .diagnostics.map(formatDiagnostic)
    .join("\n");
}

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** A temporary folder that holds these files. */
export function scratch(files: GeneratedFile[] = []): string {
  const folder = mkdtempSync(join(tmpdir(), "sage-generate-"));
  folders.push(folder);
  for (const { path, text } of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

export interface Finished {
  code: number;
  stdout: string;
  stderr: string;
}

export function runIn(cwd: string, program: string, ...args: string[]): Promise<Finished> {
  return new Promise((resolve) => {
    execFile(program, args, { cwd, maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
      resolve({ code: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
    );
  });
}
