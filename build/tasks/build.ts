import { readdirSync, rmSync, statSync } from "node:fs";
import { ensureDist } from "../ensure-dist.ts";
import { inRoot } from "../paths.ts";

rmSync(inRoot("dist/Sage.unitypackage"), { force: true });
await ensureDist();
for (const name of readdirSync(inRoot("dist")).sort()) {
  const file = statSync(inRoot("dist", name));
  if (file.isFile()) console.log(`dist/${name}  ${Math.ceil(file.size / 1000)} kB`);
}
