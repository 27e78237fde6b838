// The page's side of the host: starts .NET, links the plug-ins to its heap, and runs the frames.
import { drawGui } from "./gui.ts";

export interface HostState {
  /** What the scenario has reported so far. */
  reports: Record<string, string>;
  /** Set when the scenario has ended, or the host could not start. */
  outcome?: { failure: string | null };
  logs: { level: string; message: string }[];
  /** Set once the game runs. It quits as Unity does. */
  quit?(): void;
}

interface Program {
  Start(name: string): void;
  Frame(): void;
  Gui(width: number, height: number, key: string | null, value: string | null): string;
  Quit(): void;
}

declare global {
  interface Window {
    host: HostState;
    /** Given by the test. */
    hostAsk(name: string, argument: string): Promise<string>;
    /** From framework.js. */
    unityFramework(
      module: { deinitializers: (() => void)[] },
      heap: () => Uint8Array,
    ): (name: string, ...args: number[]) => number;
  }
}

const guiIntervalMs = 100;
const settings = new URLSearchParams(location.search);
const host: HostState = { reports: {}, logs: [] };
window.host = host;

function play(program: Program, deinitializers: (() => void)[]): void {
  const screen = document.querySelector("main") as HTMLElement;
  const inputs: [key: string, value: string][] = [];
  const gui = (key: string | null = null, value: string | null = null): string =>
    program.Gui(innerWidth, innerHeight, key, value);
  let drawnAt = 0;
  let drawn = "";

  let request = requestAnimationFrame(function frame(now) {
    request = requestAnimationFrame(frame);
    program.Frame();
    // OnGUI is slow in the interpreter, and nothing animates.
    if (inputs.length === 0 && now - drawnAt < guiIntervalMs) return;
    drawnAt = now;
    for (const input of inputs.splice(0)) gui(...input);
    const tree = gui();
    if (tree !== drawn) drawGui(screen, JSON.parse(tree), (...input) => inputs.push(input));
    drawn = tree;
  });

  host.quit = () => {
    cancelAnimationFrame(request);
    program.Quit();
    for (const deinitialize of deinitializers) deinitialize();
  };
}

/** .NET would fetch all its 170 assemblies. These serve a game; the setting `assemblies=all` loads the rest. */
const usualAssemblies =
  /^(?!System\.|Microsoft\.)|^System\.(Private\.(CoreLib|Uri)|Runtime(\.Numerics|\.InteropServices.*)?|Collections(\.Concurrent)?|Linq|Numerics\.Vectors|Threading|Memory|Console|ObjectModel|Text\.(Encoding\.Extensions|RegularExpressions))\.wasm$/;

function onConfigLoaded({ resources }: { resources: { assembly: { virtualPath: string }[] } }): void {
  if (settings.get("assemblies") === "all") return;
  resources.assembly = resources.assembly.filter(({ virtualPath }) => usualAssemblies.test(virtualPath));
}

async function start(): Promise<void> {
  const { dotnet } = await import(new URL("_framework/dotnet.js", location.href).href);
  const runtime = await dotnet.withApplicationCulture("en-US").withModuleConfig({ onConfigLoaded }).create();
  const deinitializers: (() => void)[] = [];
  runtime.setModuleImports("page", {
    callJslib: window.unityFramework({ deinitializers }, runtime.localHeapViewU8),
    setting: (name: string) => settings.get(name),
    report: (name: string, value: string) => Object.assign(host.reports, { [name]: value }),
    ask: (name: string, argument: string) => window.hostAsk(name, argument),
    finish: (failure: string | null) => Object.assign(host, { outcome: { failure } }),
    log: (level: "log" | "warn" | "error", message: string) => {
      host.logs.push({ level, message });
      console[level](message);
    },
  });
  const program: Program = (await runtime.getAssemblyExports("Host")).SageUnity.Tests.Program;
  program.Start(settings.get("run") ?? "PenguinEatsFish");
  document.querySelector("#loading")?.remove();
  play(program, deinitializers);
}

start().catch((error) => {
  host.outcome = { failure: String(error) };
  document.body.textContent = String(error);
});
