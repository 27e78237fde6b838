import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { handlers } from "../../bridge-ts/worker/handlers/all.ts";
import { inRoot } from "../../build/paths.ts";
import { protocolFiles } from "../../build/protocol.ts";

test("the committed C# and error table are what `npm run protocol` writes", async () => {
  const files = await protocolFiles();
  for (const [path, text] of files) expect(readFileSync(inRoot(path), "utf8"), path).toBe(text);
  const committed = readdirSync(inRoot("unity-package/Runtime/Protocol")).filter((file) => file.endsWith(".g.cs"));
  expect(committed.length).toBe([...files.keys()].filter((path) => path.endsWith(".g.cs")).length);
});

test("every method that C# can call has one handler", async () => {
  const csharp = [...(await protocolFiles()).values()].join("\n");
  const called = [...csharp.matchAll(/^ {12}"([\w.]+)",$/gm)].map(([, name]) => name);
  expect(handlers.map(({ method }) => method.name).sort()).toEqual(called.sort());
});
