// Reads the frames that pass between the game and its bridge, for the dashboard. It opens the parameters of only two
// methods, since others may hold secrets.
import { type ChainInfo, clientConnect, clientStart, clientState } from "../protocol/areas/client.ts";
import { failure, progress } from "../protocol/areas/core.ts";
import { playTransition } from "../protocol/areas/play.ts";
import type { WalletAccount } from "../protocol/areas/wallet.ts";
import { FIRST_PROVISIONAL_ID, FROM_BRIDGE, TO_BRIDGE } from "../protocol/frames.ts";
import { ScaleReader } from "../schema/scale/reader.ts";
import type { Destination } from "../worker/chain/endpoints.ts";
import type { Call } from "./dashboard/model.ts";

export interface FrameListener {
  /** A call has reached a stage or has ended. The same object is given each time. */
  onCall(call: Call): void;
  onConnected(destination: Destination, chain: ChainInfo): void;
  onPlayer(account: WalletAccount): void;
}

export interface FrameWatch {
  toBridge(frame: Uint8Array): void;
  fromBridge(frame: Uint8Array): void;
  close(): void;
}

interface Request {
  method: string;
  call: Call;
  destination?: Destination;
}

export function watchFrames({ onCall, onConnected, onPlayer }: FrameListener): FrameWatch {
  const requests = new Map<number, Request>();

  const open = (id: number, reader: ScaleReader): void => {
    const method = reader.text();
    const request: Request = { method, call: { name: method, startedAt: Date.now(), stages: [] } };
    requests.set(id, request);
    if (method === clientConnect.name) request.destination = clientConnect.params.read(reader);
    if (method !== playTransition.name) return;
    const { moves } = playTransition.params.read(reader).request;
    const inputs = moves.flatMap((move) => move.inputs).filter((id) => id < FIRST_PROVISIONAL_ID);
    Object.assign(request.call, { name: moves.map(({ name }) => name).join(", "), inputs });
    onCall(request.call);
  };

  const end = ({ call }: Request, outcome: Call["outcome"]): void => {
    call.outcome = outcome;
    // Reads that succeed, and watches that the game ends, would bury the moves.
    const isNews = typeof outcome === "object" && outcome.code !== "Cancelled";
    if (isNews || call.inputs || call.stages.length > 0) onCall(call);
  };

  const answer = (kind: number, request: Request, reader: ScaleReader): void => {
    const { method, call, destination } = request;
    if (kind === FROM_BRIDGE.progress) {
      const { stage, transactionHash } = progress.read(reader);
      call.hash = transactionHash ?? call.hash;
      call.stages.push({ stage, after: Date.now() - call.startedAt });
      onCall(call);
    } else if (kind === FROM_BRIDGE.failed) end(request, failure.read(reader).error);
    else if (kind === FROM_BRIDGE.done) {
      end(request, "done");
      if (destination) onConnected(destination, clientConnect.result.read(reader));
    } else if (method === clientStart.name) {
      const { selected } = clientState.read(reader).wallet;
      if (selected) onPlayer(selected);
    }
  };

  const reading =
    (read: (kind: number, id: number, reader: ScaleReader) => void) =>
    (frame: Uint8Array): void => {
      try {
        const reader = new ScaleReader(frame);
        read(reader.byte(), reader.small(4), reader);
      } catch (error) {
        console.warn("The dashboard could not read a frame.", error);
      }
    };

  return {
    toBridge: reading((kind, id, reader) => kind === TO_BRIDGE.request && open(id, reader)),
    fromBridge: reading((kind, id, reader) => {
      const request = kind === FROM_BRIDGE.fatal || kind === FROM_BRIDGE.layout ? undefined : requests.get(id);
      if (kind === FROM_BRIDGE.done || kind === FROM_BRIDGE.failed) requests.delete(id);
      if (request) answer(kind, request, reader);
    }),
    close() {
      for (const request of requests.values()) end(request, "abandoned");
    },
  };
}
