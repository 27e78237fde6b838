import type { Reporter, Span } from "../diagnostic.ts";
import { BUILT_IN_ERRORS, type GameError } from "../game.ts";
import { pascalCase } from "../names.ts";
import type { GameSyntax } from "./syntax.ts";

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

/** The codes in `errors!` are taken first. Any other name takes the lowest that is free. */
export function createErrorCodes(report: Reporter, declared: GameSyntax["errors"]): ErrorCodes {
  const errors = new Map<string, GameError>();
  for (const [name, code] of Object.entries(BUILT_IN_ERRORS)) {
    errors.set(name, { code, name, docs: [BUILT_IN_DOCS[name as keyof typeof BUILT_IN_ERRORS]] });
  }
  const pinned = new Map<number, string>();
  let lastFree = 0;
  let isFull = false;
  const codeFor: ErrorCodes["codeFor"] = (name, docs, at) => {
    if (!name) report.error(at, "an error's name needs a letter");
    const known = errors.get(name);
    if (known) {
      if (known.docs?.length === 0) errors.set(name, { ...known, docs });
      return known.code;
    }
    do lastFree++;
    while (pinned.has(lastFree));
    if (lastFree > MAX_OWN_ERRORS && !isFull) {
      const help = 'let conditions share an error, by giving them the same `=> "Name"`';
      report.error(at, `a game has at most ${MAX_OWN_ERRORS} errors of its own`, help);
      isFull = true;
    }
    errors.set(name, { code: lastFree, name, docs });
    return lastFree;
  };

  const seen = new Set<string>();
  for (const { name: written, code, docs } of declared) {
    const name = pascalCase(written.text);
    const holder = pinned.get(Number(code));
    if (seen.has(name)) report.error(written, `the error \`${name}\` is declared twice`, "keep one");
    else if (errors.has(name)) report.error(written, `\`${name}\` is a built-in error`, "choose another name");
    else if (holder) report.error(written, `\`${holder}\` already has the code ${code}`, "give it another");
    else if (code !== undefined && code > MAX_OWN_ERRORS) {
      report.error(written, `a game's own codes stop at ${MAX_OWN_ERRORS}`, "the rest are the built-in errors'");
    } else if (code !== undefined) {
      if (!name) report.error(written, "an error's name needs a letter");
      pinned.set(Number(code), name);
      errors.set(name, { code: Number(code), name, docs });
    }
    seen.add(name);
  }
  for (const { name, code, docs } of declared) if (code === undefined) codeFor(pascalCase(name.text), docs, name);
  return { codeFor, all: () => [...errors.values()].sort((a, b) => a.code - b.code) };
}
