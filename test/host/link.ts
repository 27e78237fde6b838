// Joins the plug-ins as Emscripten does: each .jspre as it is, then the .jslib's members printed back as text.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";

/** The members that a .jslib adds to Emscripten's library, less their `__deps`. */
export function jslibMembers(source: string): Record<string, unknown> {
  const library = {};
  runInNewContext(source, { LibraryManager: { library }, mergeInto: Object.assign, autoAddDeps() {} });
  return Object.fromEntries(Object.entries(library).filter(([name]) => !name.includes("__")));
}

/** A script that defines `unityFramework`, from the plug-ins in a folder, less those named in `without`. */
export function linkFramework(folder: string, without: string[] = []): string {
  const read = (extension: string): string[] =>
    readdirSync(folder)
      .filter((name) => name.endsWith(extension) && !without.includes(name))
      .map((name) => readFileSync(join(folder, name), "utf8"));
  const members = read(".jslib").flatMap((source) => Object.entries(jslibMembers(source)));
  const print = (value: unknown): string => (typeof value === "function" ? String(value) : JSON.stringify(value));
  return `function unityFramework(Module, heap) {
${read(".jspre").join("\n")}
var HEAPU8;
function UTF8ToString(at) { return new TextDecoder().decode(HEAPU8.subarray(at, HEAPU8.indexOf(0, at))); }
${members.map(([name, value]) => `var ${name.replace("$", "")} = ${print(value)};`).join("\n")}
var imports = { ${members.flatMap(([name]) => (name.startsWith("$") ? [] : name)).join(", ")} };
return function (name, a, b, c) { HEAPU8 = heap(); return imports[name](a, b, c) | 0; };
}`;
}
