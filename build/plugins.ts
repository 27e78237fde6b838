// The bridge as Unity takes it: a .jslib, and .jspre files that hold the bundles as strings.
import { createHash } from "node:crypto";
import { type BundleName, workerName } from "../bridge-ts/unity/contract.ts";
import { type Bundle, bundleAsEs5, bundleForBrowser, unicodeEscape } from "./bundle.ts";

const entries: Record<BundleName, string> = {
  page: "bridge-ts/page/entry.ts",
  worker: "bridge-ts/worker/main.ts",
  devnet: "bridge-ts/devnet/worker.ts",
};

export interface Bridge {
  bundles: Record<BundleName, Bundle>;
  /** The text of each file of Plugins/WebGL, by name. */
  plugins: Record<string, string>;
}

const header =
  "// SAGE for Unity. Generated: do not edit. See THIRD-PARTY-NOTICES.md for the licences of what it holds.\n";

/** One line of ASCII, in which Emscripten's preprocessor and an HTML parser find nothing of their own. */
export const stringLiteral = (text: string): string =>
  JSON.stringify(text).replace(/[^ -~]|(?<=\{)\{(?=\{)|<(?=\/script|!--)/gi, unicodeEscape);

function stamp(name: BundleName, { code, inputs }: Bundle, version: string): Bundle {
  const greeting =
    name === "page"
      ? `document.currentScript.sageUnityVersion="${version}";`
      : `if(self.name==="${workerName}")postMessage("${version}");`;
  return { code: `"use strict";${greeting}${code}`, inputs };
}

export async function buildBridge(): Promise<Bridge> {
  const [page, worker, devnet, loader, hooks] = await Promise.all([
    bundleForBrowser(entries.page),
    bundleForBrowser(entries.worker),
    bundleForBrowser(entries.devnet),
    bundleAsEs5("bridge-ts/unity/loader.ts"),
    bundleAsEs5("bridge-ts/unity/hooks.ts"),
  ]);
  const version = createHash("sha256")
    .update(page.code)
    .update(worker.code)
    .update(devnet.code)
    .digest("hex")
    .slice(0, 16);
  const bundles = {
    page: stamp("page", page, version),
    worker: stamp("worker", worker, version),
    devnet: stamp("devnet", devnet, version),
  };
  const embed = (...names: BundleName[]): string =>
    `${header}Module.SageUnity = Module.SageUnity || { version: "${version}", bundles: {} };\n` +
    names.map((name) => `Module.SageUnity.bundles.${name} = ${stringLiteral(bundles[name].code)};\n`).join("");
  return {
    bundles,
    plugins: {
      "SageUnityHooks.jslib": header + hooks,
      "SageUnityBridge.jspre": embed("page", "worker") + loader,
      "SageUnityDevnet.jspre": embed("devnet"),
    },
  };
}
