// Reads a command's input from a file or from a node.
import { createReadStream } from "node:fs";
import { WebSocket as NodeSocket } from "ws";
import { readSource } from "../codegen/read-source.ts";
import { type Diagnostic, formatDiagnostic } from "../schema/diagnostic.ts";
import type { GameModel } from "../schema/game.ts";
import { LIMITS } from "../schema/limits.ts";
import { downloadMetadata } from "../worker/chain/download-metadata.ts";

export interface Input {
  bytes: Uint8Array;
  /** For messages. An address loses its path and password, which may hold a key. */
  fileName: string;
}

export const isAddress = (input: string): boolean => /^[a-z][a-z\d+]+:\/\//i.test(input);

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "a file stands where a folder is needed",
  EEXIST: "a file stands where a folder is needed",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

export function describeFileFault(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return FILE_FAULTS[code] ?? message;
}

export function fetchMetadata(address: string, timeoutMs?: number): Promise<Uint8Array> {
  let socket: NodeSocket | undefined;
  const connect = (): WebSocket => {
    socket = new NodeSocket(address, { maxPayload: 2 * LIMITS.inputBytes });
    return socket as unknown as WebSocket;
  };
  return downloadMetadata(connect, address, timeoutMs).finally(() => socket?.terminate());
}

/** A file is read to one byte past the size limit, which is enough for the readers to refuse it. */
export async function readInput(input: string, timeoutMs?: number): Promise<Input> {
  if (isAddress(input)) return { bytes: await fetchMetadata(input, timeoutMs), fileName: new URL(input).origin };
  try {
    const chunks: Buffer[] = [];
    for await (const chunk of createReadStream(input, { end: LIMITS.inputBytes })) chunks.push(chunk);
    return { bytes: new Uint8Array(Buffer.concat(chunks)), fileName: input };
  } catch (error) {
    throw new Error(`Cannot read ${input}: ${describeFileFault(error)}.`, { cause: error });
  }
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) console.error(`${formatDiagnostic(diagnostic)}\n`);
}

/** Reads a game file or a JSON Schema, and prints its diagnostics. Gives nothing if any is an error. */
export async function loadGame(path: string): Promise<GameModel | undefined> {
  const { bytes, fileName } = await readInput(path);
  const { game, chain, diagnostics } = readSource(bytes, fileName);
  printDiagnostics(diagnostics);
  if (chain) throw new Error(`${fileName} describes a chain, and a game file is needed.`);
  return game;
}
