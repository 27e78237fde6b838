// `sage dev`
import { parseArgs } from "node:util";
import { MAX_BLOCK_TIME, MAX_FINALITY_LAG } from "../devnet/chain/node.ts";
import { createDevnet, type DevnetOptions } from "../devnet/devnet.ts";
import { serveDevnet } from "../devnet/serve.ts";
import type { GameModel } from "../schema/game.ts";
import { hexTextBytes, unwrapMetadata } from "../schema/metadata-forms.ts";
import { isAccount } from "../schema/types.ts";
import { dashboardPage } from "./dashboard-page.ts";
import { loadGame, readInput } from "./inputs.ts";
import { loadRules } from "./load-rules.ts";
import { watchGame } from "./reload/watch-game.ts";
import { UsageError } from "./usage-error.ts";
import { warnOfMissingValidators } from "./validators.ts";

const DEFAULT_PORT = 9944;

export const usage = `Usage: sage dev GAME [options]
       sage dev --metadata FILE --rules MODULE [options]

Serves a development chain on 127.0.0.1, and prints its ws:// address when it is ready.
The same address with http:// is its dashboard.

  --watch              Take up each edit to GAME, and keep the state where its layout allows
  --port N             Where to listen; 0 takes a free port (default: ${DEFAULT_PORT})
  --block-time MS      Time between blocks; 0 seals on each transaction, "manual" on dev_newBlock (default: 0)
  --finality-lag N     How many blocks follow a block before it is final (default: 0)
  --seed TEXT          Fix the genesis hash and every random draw
  --faucet             Give tokens to each new account
  --accounts 20        Use Ethereum-style accounts and signatures
  --metadata FILE      Run a real chain's metadata, in place of a game file
  --rules MODULE       TypeScript or JavaScript: the transitions for --metadata, or a game's validators`;

const OPTIONS = {
  watch: { type: "boolean" },
  port: { type: "string" },
  "block-time": { type: "string" },
  "finality-lag": { type: "string" },
  seed: { type: "string" },
  faucet: { type: "boolean" },
  accounts: { type: "string" },
  metadata: { type: "string" },
  rules: { type: "string" },
} as const;

type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

export async function run(args: string[]): Promise<number> {
  const { values: flags, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const port = wholeNumber(flags, "port", 65_535) ?? DEFAULT_PORT;
  const common = {
    blockTime: flags["block-time"] === "manual" ? null : wholeNumber(flags, "block-time", MAX_BLOCK_TIME),
    finalityLag: wholeNumber(flags, "finality-lag", MAX_FINALITY_LAG),
    seed: flags.seed,
    faucet: flags.faucet,
    onError: (error: unknown) => console.error("A call failed with `Other`:", error),
    onRuleFault: (message: string) => console.error(message),
  };
  const subject = await loadSubject(positionals, flags);
  if (!subject) return 1;
  const devnet = createDevnet({ ...subject, ...common });
  try {
    let game = "game" in subject ? subject.game : undefined;
    const page = dashboardPage(() => game);
    const server = await serveDevnet(devnet, { port, page }).catch((error: NodeJS.ErrnoException) => {
      const fault = error.code === "EADDRINUSE" ? "it is in use" : error.message;
      throw new Error(`Cannot listen on port ${port}: ${fault}. Give another with --port, or 0 for a free one.`);
    });
    const stopped = new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
    console.log(server.url);
    if (process.stderr.isTTY) console.error(`The dashboard is at ${server.url.replace("ws:", "http:")}`);
    const onReload = (edited: GameModel): void => {
      game = edited;
      warnOfMissingValidators(edited, subject.rules ?? {});
    };
    const running =
      flags.watch && "game" in subject ? watchGame(positionals[0] as string, devnet, subject, onReload) : stopped;
    await running.finally(server.close);
    return 0;
  } finally {
    devnet.close();
  }
}

/** Gives nothing where the game has errors, which have been printed. */
async function loadSubject([path, ...others]: string[], flags: Flags): Promise<DevnetOptions | undefined> {
  if (others.length > 0) throw new UsageError(`Give one game file, not ${others.length + 1}.`);
  if (flags.metadata !== undefined) {
    if (path) throw new UsageError("Give a game file or --metadata, not both.");
    if (!flags.rules) throw new UsageError("--metadata needs --rules, since metadata does not say what a move does.");
    if (flags.watch) throw new UsageError("--watch is for a game file. Metadata cannot change under a running chain.");
    if (flags.accounts) throw new UsageError("--accounts is for a game file. Metadata sets its own.");
    return { metadata: await loadMetadata(flags.metadata), rules: await loadRules(flags.rules) };
  }
  if (!path) throw new UsageError("Give a game file, or --metadata and --rules.");
  const accounts = Number(flags.accounts ?? 32);
  if (accounts !== 32 && accounts !== 20) throw new UsageError(`--accounts is 32 or 20, not "${flags.accounts}".`);
  const game = await loadGame(path);
  if (!game) return undefined;
  const rules = flags.rules === undefined ? {} : await loadRules(flags.rules);
  warnOfMissingValidators(game, rules);
  if (accounts === 20 && game.types.some(isAccount)) {
    console.error(
      "warning: a game's `AccountId` has 32 bytes, so in its assets, params and events each account is followed by 12 zero bytes.",
    );
  }
  return { game, rules, accounts };
}

async function loadMetadata(input: string): Promise<Uint8Array> {
  const { bytes, fileName } = await readInput(input);
  const text = new TextDecoder().decode(bytes);
  const savedAnswer = /"result"\s*:\s*"(0x[^"]*)"/.exec(text)?.[1];
  const metadata = unwrapMetadata(bytes) ?? unwrapMetadata(hexTextBytes(savedAnswer ?? text) ?? new Uint8Array());
  if (!metadata) throw new Error(`${fileName} is not runtime metadata.`);
  return metadata;
}

function wholeNumber(flags: Flags, name: "port" | "block-time" | "finality-lag", max: number): number | undefined {
  const text = flags[name];
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= max) return Number(text);
  throw new UsageError(`--${name} is a whole number from 0 to ${max}, not "${text}".`);
}
