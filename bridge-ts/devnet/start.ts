// Apart from `devnet.ts`, so that the Worker's bundle leaves out the reader of real metadata.
import { randomBytes } from "@noble/hashes/utils.js";
import { toHex } from "../schema/bytes.ts";
import type { GameModel } from "../schema/game.ts";
import { formatDiagnostic, readGame } from "../schema/language/read-game.ts";
import { createNode, MAX_BLOCK_TIME, MAX_FINALITY_LAG, type NodeSettings } from "./chain/node.ts";
import { type Connection, createConnection } from "./rpc/connection.ts";
import { RpcError } from "./rpc-error.ts";
import type { Rules } from "./rules-module.ts";
import { RuleFault } from "./runtime/failure.ts";
import { gameRuntime } from "./runtime/game-runtime.ts";
import type { Runtime } from "./runtime/runtime.ts";

export interface CommonOptions {
  /** Milliseconds between blocks. 0, the default, seals on each transaction, and `null` only on `dev_newBlock`. */
  blockTime?: number | null;
  /** How many blocks follow a block before it is final. 0 by default. */
  finalityLag?: number;
  /** Fixes the genesis hash and every random draw. */
  seed?: string | number;
  /** Endows each new account when its nonce is first asked for, or it first submits. */
  faucet?: boolean;
  /** Hears what a rules module throws. The move itself fails with `Other`. */
  onError?(error: unknown): void;
  /** Hears the line, the place and the value of each `OutOfRange` and `Arithmetic`. The console does by default. */
  onRuleFault?(message: string): void;
}

export interface GameOptions extends CommonOptions {
  game: GameModel;
  /** Only its validators are used. */
  rules?: Rules;
  /** The bytes in an account: 32, or 20 for Ethereum-style keys. */
  accounts?: 20 | 32;
}

export interface Devnet {
  /** Opens a JSON-RPC connection. `send` gets each answer and notification. */
  connect(send: (text: string) => void): Connection;
  close(): void;
}

const BROKEN_GAME = -32000;
const USUAL_BLOCK_TIME = 6000;

/** Throws an `RpcError` that holds the diagnostics. */
export function compileGame(source: string, fileName: string): GameModel {
  const { game, diagnostics } = readGame(source, fileName);
  if (game) return game;
  throw new RpcError(
    BROKEN_GAME,
    `The game has errors.\n${diagnostics.map((each) => formatDiagnostic(each)).join("\n")}`,
  );
}

export function startGameDevnet(options: GameOptions): Devnet {
  const { game, rules, accounts = 32 } = options;
  if (accounts !== 32 && accounts !== 20) throw new RangeError(`An account has 32 or 20 bytes, not ${accounts}.`);
  checkOptions(options);
  const minimumPeriod = Math.ceil((options.blockTime || USUAL_BLOCK_TIME) / 2);
  const build = (model: GameModel, specVersion: number): Runtime =>
    gameRuntime(model, { accounts, minimumPeriod, specVersion }, rules);
  return startDevnet(build(game, 1), options, (source, version) => build(compileGame(source, game.name), version));
}

export function startDevnet(runtime: Runtime, options: CommonOptions, compile?: NodeSettings["compile"]): Devnet {
  checkOptions(options);
  const {
    blockTime = 0,
    finalityLag = 0,
    faucet = false,
    onError = console.error,
    onRuleFault = console.warn,
  } = options;
  const report = (error: unknown): void => (error instanceof RuleFault ? onRuleFault(error.message) : onError(error));
  const seed = String(options.seed ?? toHex(randomBytes(16)));
  const node = createNode(runtime, { blockTime, finalityLag, seed, faucet, report, compile });
  const closers = new Set<() => void>();
  let isClosed = false;
  return {
    connect(send) {
      if (isClosed) throw new Error("The devnet is closed.");
      const connection = createConnection(node, send);
      const close = (): void => {
        closers.delete(close);
        connection.close();
      };
      closers.add(close);
      return { receive: connection.receive, close };
    },
    close() {
      isClosed = true;
      node.close();
      for (const close of closers) close();
    },
  };
}

function checkOptions({ blockTime, finalityLag }: CommonOptions): void {
  const check = (name: string, value: number, max: number): void => {
    if (Number.isInteger(value) && value >= 0 && value <= max) return;
    throw new RangeError(`The ${name} must be a whole number from 0 to ${max}, not ${value}.`);
  };
  check("block time", blockTime ?? 0, MAX_BLOCK_TIME);
  check("finality lag", finalityLag ?? 0, MAX_FINALITY_LAG);
}
