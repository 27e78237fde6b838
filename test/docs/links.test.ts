import { existsSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { filesUnder, inRoot } from "../../build/paths.ts";

const withoutCodeBlocks = (text: string): string => text.replace(/^( *)```.*?^\1```/gms, "");

/** As GitHub makes them. */
function anchorsOf(text: string): string[] {
  const headings = withoutCodeBlocks(text).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function brokenLinks(page: string, text: string): string[] {
  const links = withoutCodeBlocks(text).match(/(?<=\]\()(?!\w+:)[^)\s]+/g) ?? [];
  return links.filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? inRoot(dirname(page), path) : inRoot(page);
    if (!existsSync(target)) return true;
    return anchor !== undefined && !anchorsOf(readFileSync(target, "utf8")).includes(anchor);
  });
}

const pages = filesUnder(inRoot("docs")).flatMap((file) => (file.endsWith(".md") ? `docs/${file}` : []));

test.each(["README.md", ...pages])("every relative link of %s resolves", (page) => {
  expect(brokenLinks(page, readFileSync(inRoot(page), "utf8"))).toEqual([]);
});

test("a missing file or heading is found", () => {
  const text = "[a](gone.md) [b](chain.md#gone) [c](#gone) [d](chain.md#amounts) [e](https://example.com)";
  expect(brokenLinks("docs/api.md", text)).toEqual(["gone.md", "chain.md#gone", "#gone"]);
});
