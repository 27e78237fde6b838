import { type BuildOptions, build } from "esbuild";
import ts from "typescript";
import { root } from "./paths.ts";
import { sizePlugins } from "./size-plugins.ts";

export interface Bundle {
  code: string;
  /** The files that gave code to it, relative to the repository, with the bytes that each gave. */
  inputs: Record<string, number>;
}

async function bundle(entry: string, options: BuildOptions): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    // Keeps paths, and so the output, the same where node_modules is a link.
    preserveSymlinks: true,
    legalComments: "none",
    logLevel: "silent",
    plugins: sizePlugins,
    ...options,
    write: false,
    metafile: true,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
  return {
    code: outputFiles[0]?.text ?? "",
    inputs: Object.fromEntries(inputs.map(([path, { bytesInOutput }]) => [path, bytesInOutput])),
  };
}

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** One classic script, for a page or a worker. */
export async function bundleForBrowser(entry: string): Promise<Bundle> {
  const { code, inputs } = await bundle(entry, { format: "iife", platform: "browser", target: "es2020", minify: true });
  // esbuild leaves wide characters in regular expressions. One is enough to double the string's size in memory, and
  // the time that the page takes to make a Blob of it.
  return { code: code.replace(/[\u0080-\uffff]/g, unicodeEscape), inputs };
}

/** One module that runs with no node_modules. */
export const bundleForNode = (entry: string, define: Record<string, string> = {}): Promise<Bundle> =>
  bundle(entry, {
    define,
    format: "esm",
    platform: "node",
    target: "node20",
    // Bundled CommonJS packages call `require` for Node's own modules.
    banner: {
      js: 'import { createRequire as sageRequire } from "node:module";\nconst require = sageRequire(import.meta.url);',
    },
  });

/** Readable ES5, the only syntax that every Unity's Emscripten leaves intact. */
export async function bundleAsEs5(entry: string): Promise<string> {
  const { code } = await bundle(entry, { format: "iife", target: "es2020" });
  const compilerOptions = { target: ts.ScriptTarget.ES5, removeComments: true, newLine: ts.NewLineKind.LineFeed };
  // A leading "use strict" would reach beyond this file once Emscripten has joined it to others.
  return ts.transpileModule(code.replace(/^"use strict";\n/, ""), { compilerOptions }).outputText;
}
