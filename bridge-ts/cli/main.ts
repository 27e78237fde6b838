// The `sage` command. It exits with 0 for success, 1 for a failure, and 2 for a wrong command line.
import manifest from "../../package.json" with { type: "json" };
import { closestName } from "../schema/names.ts";
import { adviseOnFlag, findUnknownFlag } from "./unknown-flag.ts";
import { isUsageError } from "./usage-error.ts";

interface Command {
  usage: string;
  run(args: string[]): Promise<number>;
}

/** A command is loaded only when it runs. */
const COMMANDS: Record<string, [summary: string, load: () => Promise<Command>]> = {
  new: ["Write a small working game, with a test", () => import("./new.ts")],
  generate: ["Write C#, TypeScript, Python or JSON Schema for a game or a chain", () => import("./generate.ts")],
  test: ["Run a game's tests, or play it at random", () => import("./test.ts")],
  dev: ["Run a development chain for a game, on this machine", () => import("./dev.ts")],
  key: ["Print the public key and the address of a secret", () => import("./key.ts")],
};

const HELP = `Usage: sage COMMAND [options]

${Object.entries(COMMANDS)
  .map(([name, [summary]]) => `  ${name.padEnd(10)}${summary}`)
  .join("\n")}

\`sage COMMAND --help\` describes a command, and \`sage --version\` prints the version.`;

const isHelp = (arg: string): boolean => arg === "--help" || arg === "-h";

function print(text: string): number {
  console.log(text.trimEnd());
  return 0;
}

function describeFailure(error: unknown, args: string[], { usage }: Command): string {
  const isUnknownFlag = (error as NodeJS.ErrnoException)?.code === "ERR_PARSE_ARGS_UNKNOWN_OPTION";
  const flag = isUnknownFlag ? findUnknownFlag(args, usage) : undefined;
  if (flag) return `There is no option \`${flag}\`. ${adviseOnFlag(flag, usage)}`;
  return error instanceof Error ? error.message : String(error);
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === "--version" || name === "-v") return print(manifest.version);
  if (name === "help" && args[0]) return main([args[0], "--help"]);
  if (name === "help" || isHelp(name ?? "")) return print(HELP);
  const entry = name !== undefined && Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!entry) {
    // The word is not repeated: it may be a secret that was meant for `sage key`.
    const meant = closestName(name ?? "", [...Object.keys(COMMANDS), "help", "--help", "--version"]);
    if (name !== undefined)
      console.error(`sage: there is no such command.${meant ? ` Did you mean \`${meant}\`?` : ""}\n`);
    console.error(HELP);
    return 2;
  }
  const command = await entry[1]();
  if (args.some(isHelp)) return print(command.usage);
  try {
    return await command.run(args);
  } catch (error) {
    console.error(`sage ${name}: ${describeFailure(error, args, command)}`);
    if (!isUsageError(error)) return 1;
    console.error(`See \`sage ${name} --help\`.`);
    return 2;
  }
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});
process.exitCode = await main(process.argv.slice(2));
