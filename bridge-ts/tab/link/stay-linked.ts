// Keeps the tab connected to the editor, which drops the socket at every domain reload.
import { type Services, serveChannels } from "./channels.ts";

export type LinkStatus = { state: "linked"; project: string } | { state: "waiting" | "taken" | "refused" };

const RETRY_MS = 300;
/** After this many tries in a row the editor has quit rather than reloaded, and is asked less often. */
const EAGER_TRIES = 400;
const TOKEN_KEY = "sage/link-token/1";

/** Takes the token out of the address bar, where a screenshot would show it, and keeps it for a reload. */
function takeToken(): string {
  const given = location.hash.slice(1);
  try {
    if (given) localStorage.setItem(TOKEN_KEY, given);
    history.replaceState(null, "", "/");
    return given || (localStorage.getItem(TOKEN_KEY) ?? "");
  } catch {
    return given;
  }
}

/** A hidden tab's own timers may fire only once a minute. A worker's are not slowed. */
function workerTimer(): (milliseconds: number) => Promise<unknown> {
  const code = "onmessage = ({ data }) => setTimeout(() => postMessage(0), data);";
  const worker = new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
  return (milliseconds) =>
    new Promise((resolve) => {
      worker.onmessage = resolve;
      worker.postMessage(milliseconds);
    });
}

async function ask(path: string): Promise<{ status: number; text: string }> {
  try {
    const answer = await fetch(path, { signal: AbortSignal.timeout(10_000) });
    return { status: answer.status, text: await answer.text() };
  } catch {
    return { status: 0, text: "" };
  }
}

export async function stayLinked(services: Services, report: (status: LinkStatus) => void): Promise<void> {
  const sleep = workerTimer();
  let token = takeToken();
  let isClaim = true;
  let ownVersion: string | undefined;
  // Pasting the address into this tab changes only its fragment.
  addEventListener("hashchange", () => {
    token = takeToken();
    isClaim = true;
  });
  // Browsers do not put a tab to sleep while it holds a lock.
  navigator.locks?.request(`sage/awake/${Math.random()}`, () => new Promise(() => {})).catch(() => undefined);

  for (let tries = 1; ; tries++) {
    const path = `/link?token=${encodeURIComponent(token)}&claim=${isClaim}`;
    isClaim = false;
    // Asked first without a socket: browsers hide why one was refused, and delay the next after each failure.
    const { status, text } = await ask(path);
    if (status === 200) {
      const [version, project = ""] = text.split("\n");
      ownVersion ??= version;
      if (version !== ownVersion) return location.reload();
      const socket = new WebSocket(`ws://${location.host}${path}`);
      socket.onopen = (): void => report({ state: "linked", project });
      await serveChannels(socket, services);
      tries = 0;
    }
    report({ state: status === 409 ? "taken" : status === 401 ? "refused" : "waiting" });
    await sleep(tries < EAGER_TRIES ? RETRY_MS : 5 * RETRY_MS);
  }
}
