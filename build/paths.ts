import { existsSync, readdirSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export const inRoot = (...parts: string[]): string => resolve(root, ...parts);

const byProducts = new Set(["bin", "obj", "node_modules", "__pycache__", ".DS_Store"]);

/** Every file under a folder, relative to it with forward slashes, in an order that no system or locale changes. */
export function filesUnder(folder: string): string[] {
  const walk = (at: string): string[] =>
    readdirSync(at, { withFileTypes: true })
      .filter((entry) => !byProducts.has(entry.name))
      .flatMap((entry) => (entry.isDirectory() ? walk(join(at, entry.name)) : [join(at, entry.name)]));
  if (!existsSync(folder)) return [];
  return walk(folder)
    .map((file) => relative(folder, file).replaceAll("\\", "/"))
    .sort();
}
