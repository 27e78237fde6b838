/** A wrong command line. `sage` prints it with a pointer to the help, and exits with 2. */
export class UsageError extends Error {}

/** Ours, or one from `parseArgs`. */
export function isUsageError(error: unknown): boolean {
  return error instanceof UsageError || String((error as NodeJS.ErrnoException)?.code).startsWith("ERR_PARSE_ARGS");
}
