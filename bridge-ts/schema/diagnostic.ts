import { LIMITS } from "./limits.ts";
import { closestName } from "./names.ts";

export interface Diagnostic {
  severity: "error" | "warning";
  message: string;
  file: string;
  /** From 1. Absent where the fault has no place in a text. */
  line?: number;
  column?: number;
  /** How many characters of `sourceLine` are at fault. */
  length?: number;
  sourceLine?: string;
  /** What to do about it. */
  help?: string;
}

/** Offsets into the source. */
export interface Span {
  start: number;
  end: number;
}

/** A function is called only for the first few diagnostics. */
export type Help = string | (() => string | undefined);

export interface Reporter {
  error(at: Span, message: string, help?: Help): void;
  warning(at: Span, message: string, help?: Help): void;
  /** In source order. */
  diagnostics(): Diagnostic[];
}

/** Each suggestion searches every name in the game. */
const MAX_SUGGESTIONS = 50;

export function createReporter(source: string, file: string): Reporter {
  const kept: Diagnostic[] = [];
  const counts = { error: 0, warning: 0 };
  let lineStarts: number[] | undefined;
  const add = (severity: Diagnostic["severity"]) => (at: Span, message: string, help?: Help) => {
    if (++counts[severity] > LIMITS.diagnostics) return;
    lineStarts ??= [0, ...Array.from(source.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    const row = lineStarts.findLastIndex((start) => start <= at.start);
    const offset = at.start - (lineStarts[row] ?? 0);
    const sourceLine = source.slice(lineStarts[row], lineStarts[row + 1]).trimEnd();
    const length = Math.max(1, Math.min(at.end - at.start, sourceLine.length - offset));
    const advice = typeof help !== "function" ? help : counts[severity] <= MAX_SUGGESTIONS ? help() : undefined;
    kept.push({ severity, message, file, line: row + 1, column: offset + 1, length, sourceLine, help: advice });
  };
  return {
    error: add("error"),
    warning: add("warning"),
    diagnostics: () => [
      ...kept.sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0)),
      ...(["error", "warning"] as const)
        .filter((severity) => counts[severity] > LIMITS.diagnostics)
        .map((severity) => ({ severity, file, message: `${counts[severity] - LIMITS.diagnostics} more not shown` })),
    ],
  };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** Names the likeliest candidate, or else `otherwise`, or else the first few of them. */
export function suggest(name: string, candidates: Iterable<string>, otherwise?: string): Help {
  return () => {
    const all = [...candidates];
    const closest = closestName(name, all);
    if (closest !== undefined) return `did you mean \`${closest}\`?`;
    if (otherwise !== undefined || all.length === 0) return otherwise;
    const first = all.slice(0, 12).map((each) => `\`${each}\``);
    return `choose from ${first.join(", ")}${all.length > first.length ? ", …" : ""}`;
  };
}

const CONTEXT = 100;

/** `file:line:column: error: …`, which editors and CI logs link to, then the line itself. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, message, file, line, column = 1, length = 1, sourceLine, help } = diagnostic;
  const lines = [`${file}${line === undefined ? "" : `:${line}:${column}`}: ${severity}: ${message}`];
  const gutter = " ".repeat(String(line ?? "").length + 1);
  if (sourceLine !== undefined) {
    const from = Math.max(0, column - 1 - CONTEXT);
    const indent = sourceLine.slice(from, column - 1).replace(/[^\t]/g, " ");
    lines.push(` ${line} | ${sourceLine.slice(from, column + CONTEXT)}`);
    lines.push(`${gutter} | ${indent}${"^".repeat(Math.min(length, CONTEXT))}`);
  }
  if (help) lines.push(`${gutter} = help: ${help}`);
  // Control characters from the input would be commands to a terminal.
  return lines.map((text) => text.replace(/[^\P{Cc}\t]/gu, "\ufffd")).join("\n");
}
