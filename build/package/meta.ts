// Unity's .meta files.
import { createHash } from "node:crypto";
import { extname } from "node:path";

/** Scenes refer to scripts by GUID, so a file that moves keeps its first path here: present path to first path. */
const firstPaths: Record<string, string> = {};

/** Derived from the path inside the package, so it is the same in every release and in both forms of the package. */
export const guidOf = (path: string): string =>
  createHash("sha256")
    .update(`sage-unity/${firstPaths[path] ?? path}`)
    .digest("hex")
    .slice(0, 32);

const script = `  serializedVersion: 2
  defaultReferences: []
  executionOrder: 0
  icon: {instanceID: 0}
`;

const webGlPlugin = `  serializedVersion: 2
  iconMap: {}
  executionOrder: {}
  defineConstraints: []
  isPreloaded: 0
  isOverridable: 1
  isExplicitlyReferenced: 0
  validateReferences: 1
  platformData:
  - first:
      Any: 
    second:
      enabled: 0
      settings: {}
  - first:
      Editor: Editor
    second:
      enabled: 0
      settings:
        DefaultValueInitialized: true
  - first:
      WebGL: WebGL
    second:
      enabled: 1
      settings: {}
`;

function importerOf(path: string): [importer: string, settings?: string] {
  const extension = extname(path);
  if (path === "package.json") return ["PackageManifestImporter"];
  if (extension === ".cs") return ["MonoImporter", script];
  if (extension === ".asmdef") return ["AssemblyDefinitionImporter"];
  if (extension === ".jslib" || extension === ".jspre") return ["PluginImporter", webGlPlugin];
  if ([".txt", ".md", ".xml", ".bytes", ".json", ".html"].includes(extension)) return ["TextScriptImporter"];
  return ["DefaultImporter"];
}

export function metaOf(path: string, isFolder: boolean): string {
  const [importer, settings = ""] = isFolder ? ["DefaultImporter"] : importerOf(path);
  return (
    `fileFormatVersion: 2\nguid: ${guidOf(path)}\n${isFolder ? "folderAsset: yes\n" : ""}` +
    `${importer}:\n  externalObjects: {}\n${settings}  userData: \n  assetBundleName: \n  assetBundleVariant: \n`
  );
}
