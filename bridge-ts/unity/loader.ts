// The code of SageUnityBridge.jspre. It only defines `open`: nothing starts before the game's first SDK call.
import type { Link, Listener, Plugin, StartBridge, UnityModule, WorkerName } from "./contract.ts";
import { asFailure } from "./failures.ts";
import { loadPage, loadWorker, nextTask, sourceOf } from "./load.ts";

declare const Module: UnityModule;

const plugin = Module.SageUnity as Plugin;
const pages = new Map<string, Promise<StartBridge>>();

/** Clients share one page bundle. A failure is forgotten, so that the next call tries again. */
function pageAt(bridgeUrl: string): Promise<StartBridge> {
  const page = pages.get(bridgeUrl) ?? loadPage(sourceOf(plugin, bridgeUrl, "page"));
  pages.set(bridgeUrl, page);
  page.catch(() => pages.delete(bridgeUrl));
  return page;
}

plugin.open = (bridgeUrl: string, listener: Listener): Link => {
  const waiting: Uint8Array[] = [];
  const spawn = (name: WorkerName): Promise<Worker> => loadWorker(sourceOf(plugin, bridgeUrl, name));
  let bridge: Link | undefined;
  let closed = false;

  nextTask()
    .then(() => pageAt(bridgeUrl))
    .then((start) => {
      if (closed) return;
      bridge = start({ spawn, onFrame: listener.onFrame });
      for (const frame of waiting.splice(0)) bridge.send(frame);
    })
    .catch((error) => listener.onFailure(asFailure(error)));

  return {
    send: (frame) => (bridge ? bridge.send(frame) : void waiting.push(frame)),
    close() {
      closed = true;
      bridge?.close();
    },
  };
};
