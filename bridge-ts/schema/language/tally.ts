import type { Help, Reporter, Span } from "../diagnostic.ts";

/** A reporter that counts errors, and tells each fault once even where an item is checked again. */
export interface Tally extends Reporter {
  errorCount: number;
  /** While set, an error becomes a warning that starts with this. */
  excuse?: string;
}

export function createTally(report: Reporter): Tally {
  const told = new Set<string>();
  const tell = (severity: "error" | "warning", at: Span, message: string, help?: Help): void => {
    const key = `${at.start} ${at.end} ${message}`;
    if (told.has(key)) return;
    told.add(key);
    if (severity === "error" && tally.excuse) report.warning(at, `${tally.excuse}: ${message}`, help);
    else report[severity](at, message, help);
  };
  const tally: Tally = {
    errorCount: report.diagnostics().filter(({ severity }) => severity === "error").length,
    error(at, message, help) {
      tally.errorCount++;
      tell("error", at, message, help);
    },
    warning: (at, message, help) => tell("warning", at, message, help),
    diagnostics: report.diagnostics,
  };
  return tally;
}
