// The page that the Unity editor serves: it runs Play mode's bridges and the generator, and shows the dashboard.
import { startBridge } from "../page/bridge.ts";
import { fatalFrame } from "../protocol/frames.ts";
import { readGame } from "../schema/language/read-game.ts";
import type { Destination } from "../worker/chain/endpoints.ts";
import { socketEndpoint } from "../worker/chain/link.ts";
import { portEndpoint } from "../worker/chain/port-endpoint.ts";
import { openDashboard } from "./dashboard/dashboard.ts";
import type { ChainTarget, Status } from "./dashboard/model.ts";
import { tabDevnets } from "./devnets.ts";
import type { Channel } from "./link/channels.ts";
import { type LinkStatus, stayLinked } from "./link/stay-linked.ts";
import { watchFrames } from "./watch-frames.ts";

const UNLINKED: Record<Exclude<LinkStatus["state"], "linked">, Status> = {
  waiting: { tone: "wait", label: "Waiting for Unity", hint: "This tab reconnects by itself. Leave it open." },
  taken: { tone: "wait", label: "Standing by", hint: "Another tab serves Unity. This one takes over if that closes." },
  refused: {
    tone: "bad",
    label: "Not linked",
    hint: "This tab lacks the project's token. In Unity, choose Tools > SAGE > Open Dashboard.",
  },
};

const dashboard = openDashboard({ offersKeep: true });
const devnets = tabDevnets(dashboard.keepsChain);
let link: LinkStatus = { state: "waiting" };
let bridges = 0;

function showStatus(): void {
  const idle: Status = { tone: "good", label: "Linked", hint: "Press Play in Unity, and leave this tab open." };
  if (link.state !== "linked") dashboard.update({ status: UNLINKED[link.state] });
  else dashboard.update({ title: link.project, status: bridges > 0 ? { tone: "good", label: "Playing" } : idle });
}

function targetOf({ urls, inBrowser, game }: Destination, genesis: string): ChainTarget {
  const { name = "", source } = game ?? {};
  const devnet = devnets.find(source ?? "");
  const attach = async (port: MessagePort): Promise<void> => devnet?.postMessage({ name, source, port }, [port]);
  return {
    genesis,
    game,
    endpoints: inBrowser ? [portEndpoint("This tab", attach)] : urls.map((url) => socketEndpoint(new URL(url))),
    errors: (source && readGame(source, name).game?.errors) || [],
  };
}

function openBridge(onFrame: (frame: Uint8Array) => void): Channel {
  const watch = watchFrames({
    onCall: dashboard.showCall,
    onPlayer: dashboard.showPlayer,
    onConnected: (destination, { genesisHash }) => dashboard.showChain(targetOf(destination, genesisHash)),
  });
  const bridge = startBridge({
    spawn: (name) => (name === "devnet" ? devnets.spawn() : new Worker("/sage-worker.js")),
    onFrame(frame) {
      onFrame(frame);
      watch.fromBridge(frame);
    },
  });
  if (bridges++ === 0) dashboard.startPlay();
  showStatus();
  return {
    send(frame) {
      watch.toBridge(frame);
      bridge.send(frame);
    },
    close() {
      bridge.close();
      watch.close();
      bridges--;
      showStatus();
    },
  };
}

function openGenerator(onFrame: (frame: Uint8Array) => void): Channel {
  const worker = new Worker("/sage-generator.js");
  worker.onmessage = ({ data }: MessageEvent<Uint8Array>): void => onFrame(data);
  worker.onerror = ({ message }: ErrorEvent): void =>
    onFrame(fatalFrame("BridgeUnavailable", `The generator stopped: ${message || "its script could not be loaded"}.`));
  return { send: (frame) => worker.postMessage(frame), close: () => worker.terminate() };
}

const services = new Map(Object.entries({ bridge: openBridge, generator: openGenerator }));
showStatus();
void stayLinked(services, (status) => {
  link = status;
  showStatus();
});
