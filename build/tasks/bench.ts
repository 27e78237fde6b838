// Runs test/bench/, which takes the arguments. It is a process of its own because tests are not type-checked.
import { step } from "../steps.ts";
import { ensureDotnet, ensureTools } from "../tools.ts";

ensureDotnet();
ensureTools(["chromium"]);
const ok = step("bench", process.execPath, "--import", "tsx", "test/bench/main.ts", ...process.argv.slice(2));
process.exitCode = ok ? 0 : 1;
