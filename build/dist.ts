// Everything that `npm run build` writes.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { bundleForNode } from "./bundle.ts";
import { thirdPartyNotices } from "./notices.ts";
import { type Files, tarGz } from "./package/archive.ts";
import { unityPackageLayout, upmLayout } from "./package/layouts.ts";
import { filesUnder, inRoot } from "./paths.ts";
import { buildBridge } from "./plugins.ts";
import { buildDevnetTab, buildEditorTab } from "./tab.ts";

type Entry = [path: string, contents: Uint8Array | string];

const filesOf = (folder: string): Entry[] =>
  filesUnder(inRoot(folder)).map((path) => [path, readFileSync(inRoot(folder, path))]);

const within = (folder: string, files: Iterable<Entry>): Entry[] =>
  [...files].map(([path, contents]) => [`${folder}/${path}`, contents]);

/** The files of dist/, by path. */
export async function buildDist(): Promise<Files> {
  const [bridge, editorTab, devnetTab] = await Promise.all([buildBridge(), buildEditorTab(), buildDevnetTab()]);
  const DASHBOARD_FILES = JSON.stringify(JSON.stringify(devnetTab.files));
  const cli = await bundleForNode("bridge-ts/cli/main.ts", { DASHBOARD_FILES });
  const inPackage = [...Object.values(bridge.bundles), ...editorTab.bundles];
  const copies = Object.entries(bridge.bundles).map(([name, { code }]): Entry => [`sage-${name}.js`, code]);
  const unityPackage: Files = new Map([
    ...filesOf("unity-package"),
    ...within("Samples~", filesOf("Samples~")),
    ...within("Plugins/WebGL", Object.entries(bridge.plugins)),
    // Unity knows no .js asset, and leaves an Editor folder out of builds.
    ...[...copies, ...Object.entries(editorTab.files)].map(
      ([name, code]): Entry => [`Editor/Bridge/${name}.bytes`, code],
    ),
    ["LICENSE.md", readFileSync(inRoot("LICENSE"))],
    ["THIRD-PARTY-NOTICES.md", thirdPartyNotices(inPackage)],
  ]);
  const upm = upmLayout(unityPackage);
  const { name, version } = JSON.parse(readFileSync(inRoot("unity-package/package.json"), "utf8"));
  return new Map([
    ["Sage.unitypackage", tarGz(unityPackageLayout(unityPackage))],
    [`${name}-${version}.tgz`, tarGz(new Map(within("package", upm)))],
    ...within("upm", upm),
    ...within("bridge", copies),
    ["sage.mjs", cli.code.startsWith("#!") ? cli.code : `#!/usr/bin/env node\n${cli.code}`],
    ["THIRD-PARTY-NOTICES.md", thirdPartyNotices([...inPackage, ...devnetTab.bundles, cli])],
  ]);
}

function writeFiles(folder: string, files: Files): void {
  for (const [path, contents] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents, { mode: path.endsWith(".mjs") ? 0o755 : 0o644 });
  }
}

export async function writeDist(): Promise<void> {
  const files = await buildDist();
  for (const folder of ["upm", "bridge"]) rmSync(inRoot("dist", folder), { recursive: true, force: true });
  writeFiles(inRoot("dist"), files);
}
