import type { Reporter, Span } from "../diagnostic.ts";
import { BUILT_IN_ERRORS, type GameError } from "../game.ts";

const BUILT_IN_DOCS: Record<keyof typeof BUILT_IN_ERRORS, string> = {
  UnknownInput: "An input does not exist.",
  WrongInputType: "An input is not of the type that the transition takes.",
  DuplicateInput: "One asset was given as two inputs.",
  OutOfRange: "A value does not fit its field.",
  Arithmetic: "A rule's arithmetic failed, as in a division by zero.",
  ValidationFailed: "A field's validator refused the value.",
};

const MAX_OWN_ERRORS = BUILT_IN_ERRORS.UnknownInput - 1;

export interface ErrorCodes {
  /** Conditions that name the same error share its code. The first one's docs stay. */
  codeFor(name: string, docs: string[], at: Span): number;
  all(): GameError[];
}

export function createErrorCodes(report: Reporter): ErrorCodes {
  const errors = new Map<string, GameError>();
  for (const [name, code] of Object.entries(BUILT_IN_ERRORS)) {
    errors.set(name, { code, name, docs: [BUILT_IN_DOCS[name as keyof typeof BUILT_IN_ERRORS]] });
  }
  let own = 0;
  return {
    codeFor(name, docs, at) {
      const error = errors.get(name) ?? { code: ++own, name, docs };
      if (!errors.has(name) && own === MAX_OWN_ERRORS + 1) {
        const help = 'let conditions share an error, by giving them the same `=> "Name"`';
        report.error(at, `a game has at most ${MAX_OWN_ERRORS} errors of its own`, help);
      }
      errors.set(name, error);
      return error.code;
    },
    all: () => [...errors.values()].sort((a, b) => a.code - b.code),
  };
}
