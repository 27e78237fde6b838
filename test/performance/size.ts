import { readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync } from "node:zlib";

export const MOST_BRIDGE_BYTES = 200_000;

export const brotliSize = (code: string): number => brotliCompressSync(code).length;

/** All that the package adds to a release build's framework script. */
export const releasePlugins = (packageDir: string): string =>
  ["SageUnityBridge.jspre", "SageUnityHooks.jslib"]
    .map((name) => readFileSync(join(packageDir, "Plugins/WebGL", name), "utf8"))
    .join("");
