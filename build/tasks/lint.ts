import { lint } from "../steps.ts";
import { ensureDotnet } from "../tools.ts";

ensureDotnet();
process.exitCode = lint().every(Boolean) ? 0 : 1;
