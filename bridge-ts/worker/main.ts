// The entry of the worker's bundle.

import { startWorker } from "./start.ts";
import type { Platform } from "./support/platform.ts";

const blocked = new Set<string>();
self.addEventListener("securitypolicyviolation", ({ blockedURI }) => void blocked.add(blockedURI));

// WsProvider throws from its socket handler on a message that is not JSON. The request's deadline deals with that,
// so it is no reason for the page to give the worker up.
self.addEventListener("error", (event) => event.preventDefault());

startWorker({
  port: self as unknown as Platform["port"],
  indexedDB: () => indexedDB,
  locks: navigator.locks,
  isBlocked: (origin) => [...blocked].some((uri) => uri.startsWith(origin)),
});
