// The dashboard, as the editor serves it and as `sage dev` does. No build of a game holds any of it.
import { readFileSync } from "node:fs";
import { type Bundle, bundleForBrowser } from "./bundle.ts";
import { inRoot } from "./paths.ts";

const icon =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E%3Cpath fill='%232fa872' d='M2 14C2 6 6 2 14 2c0 8-4 12-12 12z'/%3E%3C/svg%3E";

// It sets no Content Security Policy, since some wallets inject themselves as inline scripts.
const html = (): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>SAGE</title>
<link rel="icon" href="${icon}">
<style>
${readFileSync(inRoot("bridge-ts/tab/dashboard/style.css"), "utf8")}</style>
<body><script src="/sage-tab.js"></script></body>
</html>
`;

export interface Tab {
  /** By the name that each is served under. */
  files: Record<string, string>;
  bundles: Bundle[];
}

export async function buildEditorTab(): Promise<Tab> {
  const [tab, generator] = await Promise.all([
    bundleForBrowser("bridge-ts/tab/editor-entry.ts"),
    bundleForBrowser("bridge-ts/tab/generator/worker.ts"),
  ]);
  const files = { "sage-tab.html": html(), "sage-tab.js": tab.code, "sage-generator.js": generator.code };
  return { files, bundles: [tab, generator] };
}

export async function buildDevnetTab(): Promise<Tab> {
  const tab = await bundleForBrowser("bridge-ts/tab/devnet-entry.ts");
  return { files: { "sage-tab.html": html(), "sage-tab.js": tab.code }, bundles: [tab] };
}
