// Imports a rules module. Node 20 cannot run TypeScript, so a loader hook has this thread strip the types.
import { readFile } from "node:fs/promises";
import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort } from "node:worker_threads";
import { transform } from "sucrase";
import { messageOf } from "../devnet/rpc-error.ts";
import type { Rules } from "../devnet/rules-module.ts";

/** Text, because hooks run on a thread of their own, and the bundled command is one file. */
const HOOKS = `
  let main;
  export function initialize(port) { main = port; }
  export async function load(url, context, next) {
    if (!/^file:.*\\.m?ts$/.test(url)) return next(url, context);
    const { port1, port2 } = new MessageChannel();
    main.postMessage({ url, reply: port2 }, [port2]);
    const { source, problem } = await new Promise((resolve) => port1.once("message", resolve));
    port1.close();
    if (problem) throw new Error(problem);
    return { format: "module", source, shortCircuit: true };
  }`;

/** Takes the module's default export, or else its named ones. */
export async function loadRules(path: string): Promise<Rules> {
  const { port1, port2 } = new MessageChannel();
  port1.on("message", async ({ url, reply }: { url: string; reply: MessagePort }) => {
    reply.postMessage(await stripTypes(new URL(url)).catch((error) => ({ problem: messageOf(error) })));
  });
  register(`data:text/javascript,${encodeURIComponent(HOOKS)}`, { data: port2, transferList: [port2] });
  try {
    const module = await import(pathToFileURL(path).href);
    return module.default ?? module;
  } catch (error) {
    throw new Error(`Cannot load the rules in ${path}: ${messageOf(error)}`, { cause: error });
  } finally {
    port1.unref();
  }
}

async function stripTypes(url: URL): Promise<{ source: string }> {
  const text = await readFile(url, "utf8");
  return { source: transform(text, { transforms: ["typescript"], disableESTransforms: true }).code };
}
