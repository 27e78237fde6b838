// The fault run's long form. The environment may choose other seeds and steps.
import { step } from "../steps.ts";
import { ensureDotnet } from "../tools.ts";

process.env.SAGE_FAULT_SEEDS ??= "1-20";
process.env.SAGE_FAULT_STEPS ??= "300";

ensureDotnet();
const only = ["--filter", "FaultRunTests", "--logger", "console;verbosity=detailed"];
const ok =
  step("xunit's inputs", process.execPath, "--import", "tsx", "test/dotnet/prepare.ts") &&
  step("fault run", "dotnet", "test", "test/dotnet/Sage.Tests.csproj", ...only);
process.exitCode = ok ? 0 : 1;
