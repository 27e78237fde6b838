// One set of files, laid out as a UPM package and as a .unitypackage.
import type { Files } from "./archive.ts";
import { guidOf, metaOf } from "./meta.ts";

/** Every file and every folder above one, parents first. */
function assetsOf(files: Files): string[] {
  const withFolders = [...files.keys()].flatMap((path) =>
    path.split("/").map((_, index, parts) => parts.slice(0, index + 1).join("/")),
  );
  return [...new Set(withFolders)].sort();
}

export function upmLayout(files: Files): Files {
  const layout: Files = new Map();
  for (const path of assetsOf(files)) {
    const contents = files.get(path);
    if (contents !== undefined) layout.set(path, contents);
    // Unity does not see a folder that ends in ~, and would call its .meta an orphan.
    if (!path.endsWith("~")) layout.set(`${path}.meta`, metaOf(path, contents === undefined));
  }
  return layout;
}

export function unityPackageLayout(files: Files): Files {
  const layout: Files = new Map();
  for (const path of ["", ...assetsOf(files).filter((each) => each !== "package.json")]) {
    const [guid, contents] = [guidOf(path), files.get(path)];
    layout.set(`${guid}/`, "");
    if (contents !== undefined) layout.set(`${guid}/asset`, contents);
    layout.set(`${guid}/asset.meta`, metaOf(path, contents === undefined));
    layout.set(`${guid}/pathname`, `Assets/Sage/${path.replace(/^Samples~/, "Samples")}`.replace(/\/$/, ""));
  }
  return layout;
}
