import type { ExpectedGame } from "../../protocol/areas/client.ts";
import { BridgeError } from "../support/errors.ts";
import { PageError, type PageLink } from "../support/page-link.ts";
import { type Endpoint, socketEndpoint } from "./link.ts";
import { portEndpoint } from "./port-endpoint.ts";

export interface Destination {
  urls: readonly string[];
  inBrowser: boolean;
  game?: ExpectedGame;
}

export async function endpointsFor(
  { urls, inBrowser, game }: Destination,
  page: PageLink,
  timeout: number,
): Promise<Endpoint[]> {
  const limits = { timeout };
  if (inBrowser) {
    const source = game?.source;
    if (source === undefined) {
      const cure = "Serve it with `sage dev --metadata`, and connect with Game.At.";
      throw new BridgeError(
        "NotSupported",
        `Code generated from a chain holds no rules to run in the browser. ${cure}`,
      );
    }
    const attach = (port: MessagePort): Promise<void> =>
      page.ask("openDevnet", [game?.name ?? "", source, port], limits).catch((error) => {
        throw error instanceof PageError ? new BridgeError("BridgeUnavailable", error.message) : error;
      });
    return [portEndpoint("The devnet", attach)];
  }
  if (urls.length === 0) throw new BridgeError("InvalidArgument", "Connect needs at least one endpoint.");
  const parsed = urls.map(parseUrl);
  // Browsers make an exception for this machine.
  const insecure = parsed.filter(
    ({ protocol, hostname }) => protocol === "ws:" && !/^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname),
  );
  if (insecure.length === 0 || !(await page.ask("isSecure", [], limits))) return parsed.map(socketEndpoint);
  const usable = parsed.filter((url) => !insecure.includes(url));
  if (usable.length > 0) return usable.map(socketEndpoint);
  throw new BridgeError(
    "InsecureEndpoint",
    `An https page may not connect to ${insecure[0]?.origin}. Use a wss:// address.`,
  );
}

function parseUrl(text: string, position: number): URL {
  try {
    const url = new URL(text.trim());
    url.hash = "";
    if (url.protocol === "ws:" || url.protocol === "wss:") return url;
  } catch {
    // Reported below, without the text, which may hold an API key.
  }
  throw new BridgeError("InvalidArgument", `Endpoint ${position + 1} is not a ws:// or wss:// address.`);
}

/** A failed connection looks the same to a script whether the node or the page's policy refused it. */
export function explainBlocked(endpoints: Endpoint[], error: unknown, isBlocked: (origin: string) => boolean): unknown {
  const blocked = endpoints.find(({ label }) => isBlocked(label));
  if (!blocked || !(error instanceof BridgeError) || error.code !== "ConnectionFailed") return error;
  return new BridgeError(
    "BridgeBlocked",
    `The page's Content Security Policy blocks ${blocked.label}. Add it to connect-src.`,
  );
}
