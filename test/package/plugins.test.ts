import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { parse } from "acorn";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { filesUnder, inRoot } from "../../build/paths.ts";
import { stringLiteral } from "../../build/plugins.ts";
import { jslibMembers } from "../host/link.ts";
import { importedPackage } from "../support/unity-package.ts";

let folder: string;
const plugin = (name: string): string => readFileSync(join(folder, "Plugins/WebGL", name), "utf8");
const members = () => jslibMembers(plugin("SageUnityHooks.jslib"));

beforeAll(async () => {
  folder = await importedPackage();
});

/** Each declaration as `returns name(types)`. */
const signatures = (source: string, modifier: string): string[] =>
  [...source.matchAll(new RegExp(`${modifier} (\\w+) (SageUnity_\\w+)\\((.*?)\\)`, "g"))].map(
    ([, returns, name, parameters]) => `${returns} ${name}(${parameters?.replace(/ \w+(?=,|$)/g, "")})`,
  );

const runtimeSource = (): string =>
  filesUnder(join(folder, "Runtime"))
    .filter((file) => file.endsWith(".cs"))
    .map((file) => readFileSync(join(folder, "Runtime", file), "utf8"))
    .join("\n");

test("every plug-in is ES5, in ASCII, with nothing for Emscripten's preprocessor", () => {
  for (const name of readdirSync(join(folder, "Plugins/WebGL")).filter((each) => !each.endsWith(".meta"))) {
    expect(() => parse(plugin(name), { ecmaVersion: 5 }), name).not.toThrow();
    expect(plugin(name).match(/[^\n -~]|^\s*#|\{\{\{/m)?.[0], name).toBeUndefined();
  }
});

test("a bundle's text survives as a literal", () => {
  const pieces = fc.constantFrom("{", "</script>", "<!--", "\u2028", "\\", '"', "\n#if", "🐧", "\ud800", "a");
  const property = fc.property(fc.string({ unit: pieces }), (code) => {
    expect(runInNewContext(stringLiteral(code))).toBe(code);
    expect(stringLiteral(code)).not.toMatch(/[^ -~]|\{\{\{|<\/script|<!--/);
  });
  fc.assert(property, { seed: 1 });
});

test("every file and symbol has our prefix, since all plug-ins share one namespace", () => {
  const names = [...readdirSync(join(folder, "Plugins/WebGL")), ...Object.keys(members())];
  expect(names.filter((name) => !/^\$?SageUnity/.test(name))).toEqual([]);
});

test.each([
  ["SageUnityBridge.jspre", "SageUnityDevnet.jspre"],
  ["SageUnityDevnet.jspre", "SageUnityBridge.jspre"],
])("%s then %s define one member of Module, and start nothing", (...names) => {
  // There is no window, document or timer here for them to touch.
  const scope = { Module: {} as { SageUnity?: { bundles: object } } };
  for (const name of names) runInNewContext(plugin(name), scope);
  expect([Object.keys(scope), Object.keys(scope.Module)]).toEqual([["Module"], ["SageUnity"]]);
  expect(Object.keys(scope.Module.SageUnity?.bundles ?? {}).sort()).toEqual(["devnet", "page", "worker"]);
});

test("the C# externs and the jslib's functions agree in name, arguments and result", () => {
  const externs = signatures(runtimeSource(), "extern");
  expect(externs).toHaveLength(runtimeSource().match(/\[DllImport\("__Internal"\)\]/g)?.length ?? -1);
  // Each of these types reaches JavaScript as one 32-bit number.
  const asNumbers = externs.map((each) => each.replace(/\bint\b|\bstring\b|byte\[\]/g, "i32"));
  const hooks = Object.entries(members() as Record<string, () => unknown>)
    .filter(([name]) => !name.startsWith("$"))
    .map(([name, hook]) => {
      const returns = /^ {12}return [^;]/m.test(String(hook)) ? "i32" : "void";
      return `${returns} ${name}(${Array(hook.length).fill("i32").join(", ")})`;
    });
  expect(asNumbers.sort()).toEqual(hooks.sort());
});

test("the browser host swaps exactly those externs", () => {
  const swapped = signatures(readFileSync(inRoot("test/host/SwappedHooks.cs"), "utf8"), "static(?: unsafe)?");
  expect(swapped).toEqual(signatures(runtimeSource(), "extern"));
});

test("the hooks take an address above 2 GB, which arrives negative", () => {
  const [sent, address] = [[] as Uint8Array[], 2 ** 31 + 8];
  const HEAPU8 = new Uint8Array(address + 8);
  const open = (_: string, listener: { onFrame(frame: Uint8Array): void }) => {
    listener.onFrame(Uint8Array.of(1, 2, 3));
    return { send: (frame: Uint8Array) => sent.push(frame) };
  };
  const linked = Object.entries(members()).map(([name, member]) => {
    return `var ${name.replace("$", "")} = ${typeof member === "function" ? member : JSON.stringify(member)};`;
  });
  const calls = `var h = SageUnity_Open(0); SageUnity_Send(h, ${address | 0}, SageUnity_Receive(h, ${address | 0}, 8));`;
  runInNewContext(linked.join("\n") + calls, { HEAPU8, Module: { SageUnity: { open } }, UTF8ToString: () => "" });
  expect(sent).toEqual([Uint8Array.of(1, 2, 3)]);
});
