// Follows the tutorial as a reader does, with the command as it ships.
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bundleForNode } from "../../build/bundle.ts";
import { messagesOf, runIn, scratch } from "../generate/support/run.ts";
import { TUTORIAL_GAME, TUTORIAL_STEPS } from "../support/tutorial.ts";

test("each step works as the page says, with no warning", async () => {
  const folder = scratch([{ path: "sage.mjs", text: (await bundleForNode("bridge-ts/cli/main.ts")).code }]);
  const gameFile = join(folder, "duel.sage");
  for (const { language, code, lastLine } of TUTORIAL_STEPS) {
    if (language === "rust") {
      appendFileSync(gameFile, `\n${code}`);
      expect(messagesOf(readFileSync(gameFile), "duel.sage", { targets: [] }), code).toBe("");
      continue;
    }
    let printed = "";
    for (const line of code.trim().split("\n")) {
      const finished = await runIn(folder, process.execPath, ...line.replace(/^sage /, "sage.mjs ").split(" "));
      expect(finished, line).toMatchObject({ code: 0, stderr: "" });
      printed = finished.stdout;
    }
    if (lastLine) expect(printed.trimEnd().split("\n").at(-1)).toBe(lastLine);
  }
  expect(TUTORIAL_STEPS.filter(({ lastLine }) => lastLine)).toHaveLength(3);
  // The page's C# is compiled against this text.
  expect(readFileSync(gameFile, "utf8")).toBe(TUTORIAL_GAME);
  expect(existsSync(join(folder, "Assets/Duel/Bout.g.cs"))).toBe(true);
});
