/** Bytes or a value that do not fit a type. */
export class ScaleError extends Error {
  override readonly name = "ScaleError";

  constructor(
    readonly problem: string,
    /** Where in the value, such as `.dest.Id`. */
    readonly path = "",
  ) {
    super(path ? `${path.replace(/^\./, "")}: ${problem}` : problem);
  }
}

/** Adds a step to the front of a `ScaleError`'s path, and leaves other errors alone. */
export function under(step: string, error: unknown): unknown {
  if (!(error instanceof ScaleError)) return error;
  return new (error.constructor as typeof ScaleError)(error.problem, step + error.path);
}

/** Substrate's own limit on the nesting of an extrinsic. */
export const MAX_DEPTH = 256;
