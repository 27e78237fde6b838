import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";

export interface SiteOptions {
  /** A free one, by default. */
  port?: number;
  /** The Content-Security-Policy header. */
  csp?: string;
}

export interface Site {
  /** Ends in a slash. */
  url: string;
  close(): Promise<void>;
}

const contentTypes: Record<string, string> = {
  "": "text/html; charset=utf-8",
  ".css": "text/css",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".wasm": "application/wasm",
};

/** A static site on loopback. `find` gives the file at a path, or undefined for a 404. */
export async function serveSite(
  find: (path: string) => Uint8Array | string | undefined,
  { port = 0, csp }: SiteOptions = {},
): Promise<Site> {
  const server = createServer((request, response) => {
    const path = request.url?.split("?")[0] ?? "/";
    const body = find(path);
    const isPage = typeof body === "string" && body.startsWith("<!doctype");
    response.writeHead(body === undefined ? 404 : 200, {
      "Content-Type": contentTypes[isPage ? "" : extname(path)] ?? "application/octet-stream",
      ...(csp ? { "Content-Security-Policy": csp } : {}),
    });
    response.end(body);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: async () => {
      server.close();
      server.closeAllConnections();
      await once(server, "close");
    },
  };
}
