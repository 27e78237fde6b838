// Runs build/tasks/<task>.ts. Plain JavaScript, because on a fresh clone nothing that runs TypeScript is installed yet.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function fail(message) {
  console.error(message);
  process.exit(1);
}

function packagesAreInstalled() {
  // A linked node_modules belongs to another checkout, and `npm ci` would empty it.
  if (lstatSync("node_modules", { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  const { dependencies, devDependencies } = readJson("package.json");
  return Object.entries({ ...dependencies, ...devDependencies }).every(([name, version]) => {
    const manifest = `node_modules/${name}/package.json`;
    return existsSync(manifest) && readJson(manifest).version === version;
  });
}

if (Number.parseInt(process.versions.node, 10) < 20) fail(`Node 20 or later is needed; this is ${process.version}.`);

if (!packagesAreInstalled()) {
  console.error("Installing npm packages");
  const install = "npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error";
  if (spawnSync(install, { shell: true, stdio: "inherit" }).status !== 0) fail(`\`${install}\` failed.`);
}

const { register } = await import("tsx/esm/api");
register();
const [task] = process.argv.splice(2, 1);
await import(`./tasks/${task}.ts`).catch((error) => fail(error.expected ? error.message : error));
