import { spawn } from "node:child_process";
import { once } from "node:events";
import { inRoot } from "../../build/paths.ts";

export const PENGUIN_PATH = inRoot("Samples~/PenguinEatsFish/penguin.sage");

export interface SageDev {
  url: string;
  /** Over HTTP. */
  rpc(method: string, ...params: unknown[]): Promise<unknown>;
  stdout(): string;
  stderr(): string;
  /** Gives the exit code. */
  stop(): Promise<number>;
}

export const sageDev = (...args: string[]): Promise<SageDev> =>
  startSageDev(["--import", "tsx", inRoot("bridge-ts/cli/main.ts")], args);

/** Runs the command on a free port. If it exits first, the error holds its code and what it printed. */
export async function startSageDev(command: string[], args: string[]): Promise<SageDev> {
  const child = spawn(process.execPath, [...command, "dev", "--port", "0", ...args]);
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  let stdout = "";
  child.stdout.on("data", (chunk) => {
    stdout += chunk;
  });
  const exited = once(child, "close").then(([code]) => code as number);
  const first = await Promise.race([once(child.stdout, "data").then(String), exited]);
  if (typeof first === "number") throw new Error(`exit ${first}: ${stderr}`);
  const url = first.trim();
  return {
    url,
    async rpc(method, ...params) {
      const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
      const { result, error } = await (await fetch(url.replace("ws", "http"), { method: "POST", body })).json();
      if (error) throw new Error(error.message);
      return result;
    },
    stdout: () => stdout,
    stderr: () => stderr,
    stop() {
      child.kill();
      return exited;
    },
  };
}
