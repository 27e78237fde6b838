// Other people's files, which the project does not carry.
import { existsSync, readFileSync } from "node:fs";
import { inRoot } from "../../build/paths.ts";

export const sharedPath = (path: string): string => inRoot("../shared", path);

export const hasShared = existsSync(sharedPath("chains"));
if (!hasShared) console.log("Skipped: the tests that need the specification and SAGE runtimes in ../shared.");

export const readShared = (path: string): Uint8Array => new Uint8Array(readFileSync(sharedPath(path)));
export const readSharedText = (path: string): string => new TextDecoder().decode(readShared(path));

export const realMetadata = (name: string): Uint8Array => readShared(`chains/${name}.scale`);

export const SAGE_RUNTIMES = ["casinojam-2025-02-26", "casinojam-v14-2025-02-27", "herojam-2025-01-20"];
