// Drives host/EditorProgram.cs: the package's own editor code on Mono, in a project of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { beforeAll, onTestFinished } from "vitest";
import { toolPath } from "../../build/tools.ts";
import { importedPackage } from "../support/unity-package.ts";
import { type Assemblies, buildAssemblies } from "./assemblies.ts";

// Under the longer timeout of a hook, for each test file that imports this one.
beforeAll(async () => void (await buildAssemblies()));

export interface Project {
  at(path: string): string;
  read(path: string): string;
  write(path: string, contents: string | Uint8Array): void;
}

export function emptyProject(): Project {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), "sage-editor-")));
  const at = (path: string): string => join(parent, "Pingüino Park", path);
  mkdirSync(at("Assets"), { recursive: true });
  onTestFinished(() => rmSync(parent, { recursive: true }));
  return {
    at,
    read: (path) => readFileSync(at(path), "utf8"),
    write(path, contents) {
      mkdirSync(dirname(at(path)), { recursive: true });
      writeFileSync(at(path), contents);
    },
  };
}

/** One that has imported Sage.unitypackage. */
async function newProject(): Promise<Project> {
  const project = emptyProject();
  cpSync(await importedPackage(), project.at("Assets/Sage"), { recursive: true });
  return project;
}

export interface EditorOptions {
  project?: Project;
  assemblies?: Assemblies;
  flags?: ("batch" | "import-worker")[];
  /** The default browser. */
  openUrl?(url: string): unknown;
}

type Answers = Record<string, (argument: string) => unknown>;
type Level = "log" | "warn" | "error" | "open" | "refresh";

export type Editor = Awaited<ReturnType<typeof startEditor>>;

/** It quits with its test. */
export async function startEditor(options: EditorOptions = {}) {
  const project = options.project ?? (await newProject());
  const { folder } = options.assemblies ?? (await buildAssemblies());
  const child = spawn(toolPath("mono"), [join(folder, "Editor.dll"), ...(options.flags ?? [])], {
    cwd: project.at("."),
    env: { ...process.env, LC_ALL: "C.UTF-8" },
  });
  const events: [level: string, message: string][] = [];
  const replies: ((result: string) => void)[] = [];
  let scenario = { reports: {} as Record<string, string>, answers: {} as Answers, end(_failure: string) {} };
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  const exited = once(child, "close");
  const unlessCrashed = <T>(result: Promise<T>): Promise<T> =>
    Promise.race([result, exited.then(() => Promise.reject(new Error(`The editor ended: ${stderr}`)))]);
  const reply = (): Promise<string> => unlessCrashed(new Promise((resolve) => replies.push(resolve)));
  const send = (...words: string[]): Promise<string> => {
    child.stdin.write(`${words.map(encodeURIComponent).join(" ")}\n`);
    return reply();
  };
  const quit = async (): Promise<void> => {
    child.stdin.end();
    await exited;
  };
  onTestFinished(quit);

  createInterface(child.stdout).on("line", async (line) => {
    const [kind = "", first = "", second = ""] = line.split(" ").map((word) => Buffer.from(word, "base64").toString());
    if (kind === "done") replies.shift()?.(first);
    else if (kind === "report") scenario.reports[first] = second;
    else if (kind === "finished") scenario.end(first);
    else if (kind === "ask") await send("answer", String((await scenario.answers[first]?.(second)) ?? ""));
    else events.push([kind, first]);
    if (kind === "open") await options.openUrl?.(first);
  });
  await reply();

  const scenarioBy =
    (command: "play" | "run") =>
    async (name: string, settings: Record<string, string> = {}, answers: Answers = {}) => {
      const ended = new Promise<string>((end) => {
        scenario = { reports: {}, answers, end };
      });
      await send(command, name, ...Object.entries(settings).map((pair) => pair.join("=")));
      const failure = await unlessCrashed(ended);
      if (failure) throw new Error(`${failure}\nReported until then: ${JSON.stringify(scenario.reports)}`);
      return scenario.reports;
    };

  /** Types into the open window's fields by their labels, and gives the help boxes that it then shows. */
  const fill = async (values: Record<string, string>): Promise<string[]> => {
    for (const [label, value] of Object.entries(values)) await send("gui", `field:${label}:0`, value);
    const controls: { kind: string; text: string }[] = JSON.parse(await send("gui", "", ""));
    return controls.filter(({ kind }) => kind === "help").map(({ text }) => text);
  };

  return {
    project,
    send,
    quit,
    fill,
    /** Presses Play and runs a scenario to its end. Play mode goes on until `send("stop")`. */
    play: scenarioBy("play"),
    /** Runs a scenario in whichever mode the editor is in. */
    run: scenarioBy("run"),
    address: () => send("menu", "Copy Dashboard Address"),
    said: (level: Level) => events.filter(([kind]) => kind === level).map(([, message]) => message),
    forget: () => void events.splice(0),
    async configure(values: Record<string, string>) {
      await send("menu", "Settings");
      return fill(values);
    },
  };
}
