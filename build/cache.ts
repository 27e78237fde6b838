// Makes an output once, however many test processes ask for it, and again only when its inputs change.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { filesUnder, inRoot } from "./paths.ts";

function hashOf(inputs: string[]): string {
  const hash = createHash("sha256");
  for (const input of inputs.map((path) => inRoot(path))) {
    const files = statSync(input).isDirectory() ? filesUnder(input).map((file) => inRoot(input, file)) : [input];
    for (const file of files) hash.update(`\0${file}\0`).update(readFileSync(file));
  }
  return hash.digest("hex");
}

function holderHasDied(lock: string): boolean {
  try {
    const holder = Number(readFileSync(lock, "utf8"));
    if (holder > 0) process.kill(holder, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

async function acquire(lock: string): Promise<void> {
  for (;;) {
    try {
      return writeFileSync(lock, String(process.pid), { flag: "wx" });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
    if (holderHasDied(lock)) rmSync(lock, { force: true });
    else await sleep(200);
  }
}

export interface Job {
  name: string;
  /** Files and folders. */
  inputs: string[];
  /** A file that `make` writes. */
  output: string;
  make(): Promise<void>;
}

export async function cached({ name, inputs, output, make }: Job): Promise<void> {
  mkdirSync(inRoot("dist/cache"), { recursive: true });
  const [stamp, lock] = [inRoot("dist/cache", `${name}.hash`), inRoot("dist/cache", `${name}.lock`)];
  await acquire(lock);
  try {
    const hash = hashOf(inputs);
    if (existsSync(inRoot(output)) && existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
    rmSync(stamp, { force: true });
    await make();
    writeFileSync(stamp, hash);
  } finally {
    rmSync(lock, { force: true });
  }
}
