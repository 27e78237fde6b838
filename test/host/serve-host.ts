import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { buildSync } from "esbuild";
import { inRoot } from "../../build/paths.ts";
import { type Site, type SiteOptions, serveSite } from "../support/site.ts";
import type { Host } from "./build-host.ts";
import { linkFramework } from "./link.ts";

export interface HostOptions extends SiteOptions {
  /** Plug-in files to leave out of the build, such as SageUnityDevnet.jspre. */
  without?: string[];
}

const read = (...path: string[]): Buffer | undefined =>
  existsSync(join(...path)) ? readFileSync(join(...path)) : undefined;

/** Serves the player at /, and self-hosted copies of the bridge at /bridge/. */
export function serveHost({ packageDir, frameworkDir }: Host, options: HostOptions = {}): Promise<Site> {
  const page = buildSync({ entryPoints: [inRoot("test/host/page.ts")], bundle: true, format: "esm", write: false });
  return serveSite((path) => {
    if (path === "/") return read(inRoot("test/host/index.html"));
    if (path === "/page.css") return read(inRoot("test/host/page.css"));
    if (path === "/page.js") return page.outputFiles[0]?.text;
    if (path === "/framework.js") return linkFramework(join(packageDir, "Plugins/WebGL"), options.without);
    if (/^\/_framework\/[^/]+$/.test(path)) return read(frameworkDir, basename(path));
    if (/^\/bridge\/[^/]+$/.test(path)) return read(packageDir, "Editor/Bridge", `${basename(path)}.bytes`);
    return undefined;
  }, options);
}
