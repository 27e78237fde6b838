import { readFileSync } from "node:fs";
import substrate from "@polkadot/types-support/metadata/v15/asset-hub-polkadot-hex";
import type { GeneratedFile } from "../../../bridge-ts/codegen/input.ts";
import { ZOO } from "../../schema/support/games.ts";
import { hasShared, readShared } from "../../support/shared.ts";
import { filesOf } from "./run.ts";
import { AWKWARD } from "./zoo-json.ts";

export const REGATTA = readFileSync(new URL("../../support/games/regatta.sage", import.meta.url), "utf8");

/** Modules for the zoo, the regatta, the awkward names, all of Asset Hub, and real SAGE runtimes where there are any. */
export function generateModules(target: "typescript" | "python"): GeneratedFile[] {
  const targets = [target];
  const real = hasShared ? ["casinojam-2025-02-26", "herojam-2025-01-20"] : [];
  return [
    filesOf(ZOO, "zoo.sage", { targets }),
    filesOf(REGATTA, "regatta.sage", { targets }),
    filesOf(AWKWARD, "awkward.sage", { targets }),
    filesOf(substrate, "hub.hex", { targets, pallets: ["all"] }),
    ...real.map((name) => filesOf(readShared(`chains/${name}.scale`), name, { targets })),
  ].flatMap((files) => files[target] ?? []);
}
