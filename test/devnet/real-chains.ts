import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const FOLDER = fileURLToPath(new URL("../../../shared/chains/", import.meta.url));

export const hasRealChains = existsSync(FOLDER);
if (!hasRealChains) console.log("Skipping the tests on real metadata: ../shared/chains is absent.");

export const realChainPath = (name: string): string => `${FOLDER}${name}.scale`;
export const realMetadata = (name: string): Uint8Array => new Uint8Array(readFileSync(realChainPath(name)));
