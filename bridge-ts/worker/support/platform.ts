/** What the worker takes from its surroundings, so that tests can run it outside a browser. */
export interface Platform {
  port: {
    postMessage(message: unknown, transfer: Transferable[]): void;
    addEventListener(type: "message", listener: (event: MessageEvent) => void): void;
  };
  /** A function, because merely reading `indexedDB` throws in a sandboxed frame. */
  indexedDB(): IDBFactory | undefined;
  /** Absent on pages that are not a secure context. */
  locks?: Pick<LockManager, "request">;
  /** Whether the page's Content Security Policy has blocked a connection to this origin. */
  isBlocked(origin: string): boolean;
}
