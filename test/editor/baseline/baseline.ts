// What games depend on, and so what a release may add to but never take from.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ensureDist } from "../../../build/ensure-dist.ts";
import { filesUnder, inRoot } from "../../../build/paths.ts";
import { toolPath } from "../../../build/tools.ts";
import { openCompiler } from "../../support/csc.ts";
import { buildAssemblies, referencesTo } from "../assemblies.ts";

export interface Baseline {
  name: string;
  file: string;
  header: string;
  present(): Promise<string[]>;
  /** The part of a line that has to stay. */
  keyOf(line: string): string;
}

/** One line for each thing that a game can depend on, in the package's runtime or else in `sample`'s source. */
export async function listApi(sample?: string): Promise<string[]> {
  const assemblies = await buildAssemblies();
  const name = sample ? "ListSample" : "ListApi";
  const sources = [inRoot("test/editor/baseline/ListApi.cs"), ...(sample ? [sample] : [])];
  const compile = await openCompiler(assemblies.folder);
  const program = await compile(name, sources, ["-t:exe", ...referencesTo(assemblies, "UnityEngine")]);
  const listed = sample ? program : join(assemblies.folder, "SageUnity.dll");
  return execFileSync(toolPath("mono"), [program, listed], { encoding: "utf8" }).trim().split(/\r?\n/).sort();
}

async function listGuids(): Promise<string[]> {
  await ensureDist();
  const metas = filesUnder(inRoot("dist/upm")).filter((file) => file.endsWith(".meta"));
  const guidIn = (meta: string): string | undefined =>
    /^guid: (\w+)/m.exec(readFileSync(inRoot("dist/upm", meta), "utf8"))?.[1];
  return metas.map((meta) => `${guidIn(meta)} ${meta.replace(/\.meta$/, "")}`);
}

const header = "# Format 1. Written by `npm run baseline`.";

export const BASELINES: Baseline[] = [
  { name: "public API", file: inRoot("test/editor/baseline/api.txt"), header, present: listApi, keyOf: (line) => line },
  {
    name: "asset GUIDs",
    file: inRoot("test/editor/baseline/guids.txt"),
    header,
    present: listGuids,
    // A file may move, so long as build/package/meta.ts keeps its GUID.
    keyOf: (line) => line.slice(0, 32),
  },
];

export const recordedIn = ({ file }: Baseline): string[] =>
  existsSync(file) ? readFileSync(file, "utf8").trim().split("\n").slice(1) : [];

export function lostFrom(baseline: Baseline, present: string[], recorded = recordedIn(baseline)): string[] {
  const kept = new Set(present.map(baseline.keyOf));
  return recorded.filter((line) => !kept.has(baseline.keyOf(line)));
}
