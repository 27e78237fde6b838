import { cached } from "./cache.ts";

/** Brings dist/ up to date. */
export const ensureDist = (): Promise<void> =>
  cached({
    name: "dist",
    inputs: ["bridge-ts", "build", "unity-package", "Samples~", "LICENSE", "package.json", "package-lock.json"],
    output: "dist/Sage.unitypackage",
    // The compilers take a second to import, which an up-to-date dist/ need not pay.
    make: async () => (await import("./dist.ts")).writeDist(),
  });
