// The tab's devnets. Unlike a build's, the latest outlives its bridge, so that the dashboard can still show it.

interface Running {
  source: string;
  worker: Worker;
  users: number;
}

export interface Devnets {
  /** What one bridge takes for a devnet's worker. */
  spawn(): Worker;
  /** The newest devnet that runs this game. */
  find(source: string): Worker | undefined;
}

/** While `shouldKeep`, a bridge joins the last devnet of the same game in place of starting one. */
export function tabDevnets(shouldKeep: () => boolean): Devnets {
  let running: Running[] = [];
  const find = (source: string): Running | undefined => running.findLast((each) => each.source === source);

  const start = (source: string): Running => {
    for (const { worker, users } of running) if (users === 0) worker.terminate();
    const started = { source, worker: new Worker("/sage-devnet.js"), users: 0 };
    running = [...running.filter(({ users }) => users > 0), started];
    return started;
  };

  const spawn = (): Worker => {
    const handle = new EventTarget();
    const released = new AbortController();
    let own: Running | undefined;
    const join = (source: string): Running => {
      const joined = (shouldKeep() && find(source)) || start(source);
      const passOn = ({ message }: ErrorEvent): void => {
        running = running.filter((each) => each !== joined);
        handle.dispatchEvent(new ErrorEvent("error", { message }));
      };
      joined.users++;
      joined.worker.addEventListener("error", passOn, { signal: released.signal });
      return joined;
    };
    return Object.assign(handle, {
      postMessage(message: { source: string }, transfer: Transferable[]): void {
        own ??= join(message.source);
        own.worker.postMessage(message, transfer);
      },
      terminate(): void {
        if (own) own.users--;
        released.abort();
      },
    }) as unknown as Worker;
  };

  return { spawn, find: (source) => find(source)?.worker };
}
