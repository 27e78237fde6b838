import type { RequestListener } from "node:http";
import type { GameModel } from "../schema/game.ts";

/** The dashboard's files as JSON, which the build puts in. From source, they are bundled when first asked for. */
declare const DASHBOARD_FILES: string | undefined;

async function loadFiles(): Promise<Record<string, string>> {
  if (typeof DASHBOARD_FILES === "string") return JSON.parse(DASHBOARD_FILES);
  // In a variable, so that no bundler follows it.
  const builder = "../../build/tab.ts";
  return (await (await import(builder)).buildDevnetTab()).files;
}

/** Serves the dashboard. A game gives it a title and names for the error codes. */
export function dashboardPage(presentGame: () => GameModel | undefined): RequestListener {
  let loading: ReturnType<typeof loadFiles> | undefined;
  const file = async (name: string): Promise<string> => {
    loading ??= loadFiles();
    return (await loading)[name] ?? "";
  };
  const routes = new Map<string, [type: string, body: () => Promise<string>]>([
    ["/", ["text/html", () => file("sage-tab.html")]],
    ["/sage-tab.js", ["text/javascript", () => file("sage-tab.js")]],
    [
      "/game.json",
      [
        "application/json",
        async () => JSON.stringify({ name: presentGame()?.name ?? "", errors: presentGame()?.errors ?? [] }),
      ],
    ],
  ]);
  return ({ url = "" }, response) => {
    const [type, body] = routes.get(url.replace(/\?.*/, "")) ?? [];
    if (!body) return void response.writeHead(404).end("There is no such file.\n");
    const headers = {
      "content-type": `${type}; charset=utf-8`,
      "cache-control": "no-store",
      "x-frame-options": "DENY",
    };
    body().then(
      (text) => response.writeHead(200, headers).end(text),
      (error) => response.writeHead(500).end(String(error)),
    );
  };
}
