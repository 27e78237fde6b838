// What the jslib, the loader and the page bundle know of each other. They are built apart and meet on `Module`.

export type WorkerName = "worker" | "devnet";
export type BundleName = "page" | WorkerName;

export interface Failure {
  code: "BridgeUnavailable" | "BridgeBlocked";
  message: string;
}

export interface Link {
  send(frame: Uint8Array): void;
  close(): void;
}

export interface Listener {
  onFrame(frame: Uint8Array): void;
  /** The bridge has ended for good. */
  onFailure(failure: Failure): void;
}

export type StartBridge = (options: {
  spawn(name: WorkerName): Promise<Worker>;
  onFrame(frame: Uint8Array): void;
}) => Link;

/** The page bundle leaves its export on its own script element, so that it needs no global. */
export interface PageScript extends HTMLScriptElement {
  sageUnityVersion?: string;
  sageUnityStart?: StartBridge;
}

/** `Module.SageUnity`. Each .jspre adds to it, in whichever order Unity links them. */
export interface Plugin {
  /** A hash of the bundles, which tells a self-hosted copy of another release. */
  version: string;
  bundles: Partial<Record<BundleName, string>>;
  /** Starts a bridge from the copies in the folder `bridgeUrl`, or from `bundles` when that is empty. */
  open?(bridgeUrl: string, listener: Listener): Link;
}

export interface UnityModule extends EmscriptenModule {
  SageUnity?: Plugin;
  /** Unity runs these when the player quits. */
  deinitializers?: (() => void)[];
}

/** A worker that has this name posts its version before anything else. */
export const workerName = "SageUnity";
