import { readdirSync, readFileSync } from "node:fs";
import type { Bundle } from "./bundle.ts";
import { inRoot } from "./paths.ts";

const permissive = /^(MIT|ISC|0BSD|BSD-[23]-Clause|Apache-2\.0|Unlicense|CC0-1\.0)$/;

function describe(folder: string): { title: string; text: string } {
  const { name, version, license } = JSON.parse(readFileSync(inRoot(folder, "package.json"), "utf8"));
  if (!permissive.test(license)) throw new Error(`${name} is bundled, but its licence, ${license}, is not permissive.`);
  const files = readdirSync(inRoot(folder)).filter((file) => /^(licen[cs]e|notice|copyright)/i.test(file));
  const texts = files.sort().map((file) => readFileSync(inRoot(folder, file), "utf8").replaceAll("\r\n", "\n").trim());
  return {
    title: `- ${name} ${version} (${license})`,
    text:
      texts.join("\n\n") || `Published under ${license}, with no licence file: https://spdx.org/licenses/${license}`,
  };
}

/** The licence of every package that gave code to these bundles. Packages with the same text share it. */
export function thirdPartyNotices(bundles: Bundle[]): string {
  const folders = bundles
    .flatMap((bundle) => Object.entries(bundle.inputs))
    .filter(([, bytes]) => bytes > 0)
    .flatMap(([path]) => path.match(/node_modules\/(.*\/node_modules\/)?(@[^/]+\/)?[^/]+/)?.[0] ?? []);
  const titlesByText = new Map<string, Set<string>>();
  for (const { title, text } of [...new Set(folders)].sort().map(describe)) {
    titlesByText.set(text, (titlesByText.get(text) ?? new Set<string>()).add(title));
  }
  const sections = [...titlesByText].map(([text, titles]) => `${[...titles].join("\n")}\n\n\`\`\`\n${text}\n\`\`\`\n`);
  return ["# Third-party notices\n\nThe JavaScript bundles hold code from these packages.\n", ...sections].join("\n");
}
