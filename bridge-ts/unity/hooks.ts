// SageUnityHooks.jslib: what C# imports. Emscripten prints each member back as text, so a member can use
// nothing from this file's scope, only other members.
import type { Failure, Link, UnityModule } from "./contract.ts";

interface Channel {
  link?: Link;
  frames: Uint8Array[];
  failed: boolean;
}

interface State {
  lastHandle: number;
  channels: Record<number, Channel | undefined>;
}

declare const Module: UnityModule;
declare const HEAPU8: EmscriptenModule["HEAPU8"];
declare const LibraryManager: { library: object };
declare function mergeInto(library: object, members: object): void;
declare function autoAddDeps(members: object, dependency: string): void;

declare const SageUnityState: State;
declare function SageUnityFail(channel: Channel, failure: Failure): void;
declare function SageUnityGuard(channel: Channel, action: () => void): void;
declare function SageUnityClose(handle: number): void;

const SageUnityLibrary = {
  $SageUnityState: { lastHandle: 0, channels: {} },

  /** Queues the last frame: a zero, the error's code, a newline and its message. */
  $SageUnityFail(channel: Channel, failure: Failure): void {
    if (channel.failed) return;
    channel.failed = true;
    channel.frames.push(new TextEncoder().encode(`\0${failure.code}\n${failure.message}`));
  },

  /** An exception that left a hook would stop the player. */
  $SageUnityGuard__deps: ["$SageUnityFail"],
  $SageUnityGuard(channel: Channel, action: () => void): void {
    try {
      action();
    } catch (error) {
      const message = error instanceof Error ? error.message : `The SAGE bridge failed: ${error}`;
      SageUnityFail(channel, { code: "BridgeUnavailable", message });
    }
  },

  $SageUnityClose__deps: ["$SageUnityGuard"],
  $SageUnityClose(handle: number): void {
    const channel = SageUnityState.channels[handle];
    if (!channel) return;
    delete SageUnityState.channels[handle];
    SageUnityGuard(channel, () => channel.link?.close());
  },

  SageUnity_Open__deps: ["$SageUnityFail", "$SageUnityGuard", "$SageUnityClose"],
  SageUnity_Open(bridgeUrl: number): number {
    const handle = ++SageUnityState.lastHandle;
    const channel: Channel = { frames: [], failed: false };
    SageUnityState.channels[handle] = channel;
    SageUnityGuard(channel, () => {
      if (handle === 1) {
        Module.deinitializers?.push(() => Object.keys(SageUnityState.channels).map(Number).forEach(SageUnityClose));
      }
      if (!Module.SageUnity?.open) {
        throw new Error(
          "SageUnityBridge.jspre is not in this build. Enable it for WebGL, or import the package again.",
        );
      }
      channel.link = Module.SageUnity.open(UTF8ToString(bridgeUrl), {
        onFrame: (frame) => void (channel.failed || channel.frames.push(frame)),
        onFailure: (failure) => SageUnityFail(channel, failure),
      });
    });
    return handle;
  },

  SageUnity_Send__deps: ["$SageUnityGuard"],
  SageUnity_Send(handle: number, frame: number, length: number): void {
    const channel = SageUnityState.channels[handle];
    if (!channel || channel.failed) return;
    // Addresses above 2 GB arrive negative.
    const start = frame >>> 0;
    SageUnityGuard(channel, () => channel.link?.send(HEAPU8.slice(start, start + length)));
  },

  /** The next frame's length, 0 when there is none, or minus its length when it does not fit. */
  SageUnity_Receive(handle: number, buffer: number, capacity: number): number {
    const channel = SageUnityState.channels[handle];
    const frame = channel?.frames[0];
    if (!frame) return 0;
    if (frame.length > capacity) return -frame.length;
    HEAPU8.set(frame, buffer >>> 0);
    channel.frames.shift();
    return frame.length;
  },

  SageUnity_Close__deps: ["$SageUnityClose"],
  SageUnity_Close(handle: number): void {
    SageUnityClose(handle);
  },
};

autoAddDeps(SageUnityLibrary, "$SageUnityState");
mergeInto(LibraryManager.library, SageUnityLibrary);
