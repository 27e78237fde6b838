// What Chromium itself measures.
import type { Browser, Page } from "playwright-core";

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  ts: number;
  dur?: number;
  /** CPU time. */
  tdur?: number;
}

export const startTracing = (browser: Browser, page: Page): Promise<void> =>
  browser.startTracing(page, { categories: ["devtools.timeline", "disabled-by-default-devtools.timeline"] });

/** The main thread's longest task; its longest but for the frames, in which C# runs; and the few longest in detail. */
export async function longestTasks(browser: Browser) {
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const frames = events.filter(({ name }) => name === "FireAnimationFrame");
  const [{ pid, tid, ts: start }] = frames;
  const tasks = events
    .filter((event) => event.name === "RunTask" && event.pid === pid && event.tid === tid)
    .map(({ ts, dur = 0, tdur = 0 }) => ({
      atMs: Math.round((ts - start) / 1000),
      ms: dur / 1000,
      cpuMs: tdur / 1000,
      isFrame: frames.some((frame) => frame.ts >= ts && frame.ts <= ts + dur),
    }))
    .sort((a, b) => b.ms - a.ms);
  return { taskMs: tasks[0].ms, scriptTaskMs: tasks.find(({ isFrame }) => !isFrame).ms, longest: tasks.slice(0, 8) };
}

/** Speaks the DevTools protocol to the page's one worker, which Playwright has no session for. */
export async function workerSession(page: Page) {
  const session = await page.context().newCDPSession(page);
  const { targetInfos } = await session.send("Target.getTargets");
  const { targetId } = targetInfos.find(({ type }) => type === "worker");
  const { sessionId } = await session.send("Target.attachToTarget", { targetId, flatten: false });
  const waiting = new Map();
  session.on("Target.receivedMessageFromTarget", ({ message }) => {
    const { id, result } = JSON.parse(message);
    waiting.get(id)?.(result);
  });
  return async (method: string) => {
    const id = waiting.size + 1;
    const answer = new Promise<Record<string, never>>((resolve) => waiting.set(id, resolve));
    await session.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id, method }) });
    return answer;
  };
}

/** What the worker still holds after a collection. */
export async function workerHeapBytes(page: Page): Promise<number> {
  const send = await workerSession(page);
  await send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize = 0 } = await send("Runtime.getHeapUsage");
  return usedSize + backingStorageSize;
}
