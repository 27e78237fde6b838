import { dirname } from "node:path";
import { filesUnder, inRoot } from "./paths.ts";

/** For each sample, the arguments of the `sage` command that write its C#. */
export const sampleGenerations = (): string[][] =>
  filesUnder(inRoot("Samples~"))
    .filter((file) => file.endsWith(".sage"))
    .map((file) => ["generate", `Samples~/${file}`, "--csharp", `Samples~/${dirname(file)}/Generated`]);
