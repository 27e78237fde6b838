// Moves a running devnet to an edited game, with the controls that any tool has.
import { isDeepStrictEqual } from "node:util";
import type { Devnet } from "../../devnet/devnet.ts";
import { gameIndexes } from "../../devnet/metadata/game-indexes.ts";
import { gameRuntime } from "../../devnet/runtime/game-runtime.ts";
import { CODE_KEY } from "../../devnet/runtime/runtime.ts";
import { fromHex, type Hex } from "../../schema/bytes.ts";
import { readMetadata } from "../../schema/from-metadata.ts";
import type { GameModel } from "../../schema/game.ts";
import { devnetClient } from "./devnet-client.ts";
import { type BuiltGame, findMisread, genesisChanges, rebuiltIndexes } from "./stored-state.ts";

/** Takes a game and its text. Says what became of the state, or nothing if the game runs already. */
export type Reload = (game: GameModel, source: string) => Promise<string | undefined>;

export async function createReload(devnet: Devnet, first: GameModel, accounts: 20 | 32): Promise<Reload> {
  const client = devnetClient(devnet);
  const build = (game: GameModel): BuiltGame => ({
    game,
    runtime: gameRuntime(game, { accounts, minimumPeriod: 1, specVersion: 1 }),
  });
  const genesis = build(first);
  // A restore puts back an earlier game, which its code tells.
  const code = (): Promise<Hex> => client.call("state_getStorage", CODE_KEY);
  const gamesByCode = new Map([[await code(), first]]);

  return async (game, source) => {
    const known = gamesByCode.get(await code());
    if (isDeepStrictEqual(game, known)) return undefined;
    const [running, edited] = [build(known ?? first), build(game)];
    const live = readMetadata(fromHex(await client.call<Hex>("state_getMetadata")));
    const changes = genesisChanges(running.runtime, edited.runtime);
    const misread = await findMisread(client, live, edited, changes);
    const snapshot = await client.call<Hex>("dev_snapshot");
    try {
      if (misread) await client.call("dev_reset");
      await client.call("dev_upgrade", source);
      await client.write(misread ? genesisChanges(genesis.runtime, edited.runtime) : changes);
      if (!misread && indexLayout(running.game) !== indexLayout(game))
        await client.write(await rebuiltIndexes(client, running, edited));
    } catch (error) {
      await client.call("dev_restore", snapshot);
      throw error;
    }
    gamesByCode.set(await code(), game);
    if (!misread) return "The state is kept.";
    return `The state is reset to genesis, since ${misread} does not fit the new layout. The old game and its state are in the snapshot ${snapshot}.`;
  };
}

function indexLayout(game: GameModel): string {
  return gameIndexes(game)
    .map(({ storage, field }) => `${storage} ${field}`)
    .join();
}
