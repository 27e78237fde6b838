import type { PageServices, ToPage, ToWorker } from "../../protocol/page-messages.ts";
import { type Emitter, emitter } from "./emitter.ts";
import type { Platform } from "./platform.ts";
import { type Limits, within } from "./waiting.ts";

/** What the page, or a wallet behind it, answered with in place of a result. */
export class PageError extends Error {}

export interface PageLink {
  ask<S extends keyof PageServices>(
    service: S,
    args: Parameters<PageServices[S]>,
    limits: Limits & { timeout: number },
  ): Promise<Awaited<ReturnType<PageServices[S]>>>;
  accountsChanged: Emitter<{ connection: number; accounts: unknown }>;
  receive(message: Exclude<ToWorker, Uint8Array>): void;
  openCalls(): number;
}

export function pageLink(port: Platform["port"]): PageLink {
  const calls = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  const accountsChanged: PageLink["accountsChanged"] = emitter();
  let nextCall = 0;
  return {
    accountsChanged,
    async ask(service, args, limits) {
      limits.signal?.throwIfAborted();
      const call = nextCall++;
      const answer = new Promise<never>((resolve, reject) => calls.set(call, { resolve, reject }));
      const ports = (args as unknown[]).filter((arg) => arg instanceof MessagePort);
      port.postMessage({ call, service, args } satisfies ToPage, ports);
      return within(answer, limits).finally(() => calls.delete(call));
    },
    receive(message) {
      if ("connection" in message) accountsChanged.emit(message);
      else if (message.error === undefined) calls.get(message.reply)?.resolve(message.result as never);
      else calls.get(message.reply)?.reject(new PageError(message.error));
    },
    openCalls: () => calls.size,
  };
}
