/** What the readers accept. Input past a limit is refused before it costs time or memory. */
export const LIMITS = {
  inputBytes: 32 * 1024 * 1024,
  /** Brackets in a game file, and types inside types. */
  nesting: 64,
  /** Operators in a row, and `else if` branches. */
  expressionDepth: 256,
  jsonNesting: 256,
  types: 65_536,
  /** The variants of an enum, and so a game's transitions, filters and rankers. */
  variants: 256,
  /** The numbers, flags and other leaves in one value of a type, with its lists empty. */
  valueSize: 1024 * 1024,
  /** The worst case of one transition, filter, ranker or test. */
  steps: 1_000_000,
  /** Expressions inside one another, through the functions that they call. */
  callDepth: 600,
  /** What an asset's strings and unbounded collections may add to its size. */
  unboundedBytes: 65_536,
  diagnostics: 500,
} as const;
