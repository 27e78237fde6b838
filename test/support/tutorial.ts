import { readFileSync } from "node:fs";
import { STARTER_GAME } from "../../bridge-ts/cli/starter-game.ts";
import { inRoot } from "../../build/paths.ts";

export const TUTORIAL_PAGE = "docs/tutorial.md";

/** Its Rust and shell blocks in order. A shell block may be followed by a sentence that gives its last line. */
export const TUTORIAL_STEPS = Array.from(
  readFileSync(inRoot(TUTORIAL_PAGE), "utf8").matchAll(/^```(rust|sh)\n(.*?)^```\n(?:\nThe last line is `(.*?)`)?/gms),
  ([, language, code, lastLine]) => ({ language, code, lastLine }),
);

/** The game file at the tutorial's end. */
export const TUTORIAL_GAME = [
  STARTER_GAME,
  ...TUTORIAL_STEPS.flatMap(({ language, code }) => (language === "rust" ? code : [])),
].join("\n");
