import { sampleGenerations } from "../samples.ts";
import { step } from "../steps.ts";

const results = sampleGenerations().map((args) =>
  step(`sage ${args.join(" ")}`, process.execPath, "--import", "tsx", "bridge-ts/cli/main.ts", ...args),
);
process.exitCode = results.every(Boolean) ? 0 : 1;
