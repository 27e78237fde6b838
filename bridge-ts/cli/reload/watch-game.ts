// `sage dev --watch`
import { isDeepStrictEqual } from "node:util";
import { readSource } from "../../codegen/read-source.ts";
import type { Devnet, GameOptions } from "../../devnet/start.ts";
import type { GameModel } from "../../schema/game.ts";
import { printGame } from "../../schema/language/print-game.ts";
import { readGame } from "../../schema/language/read-game.ts";
import { decodeText } from "../../schema/text.ts";
import { printDiagnostics, readInput } from "../inputs.ts";
import { watch } from "../watch.ts";
import { createReload } from "./reload-game.ts";

/** Runs until the process is interrupted. No fault in the file ends it. */
export async function watchGame(
  path: string,
  devnet: Devnet,
  { game: first, accounts = 32 }: GameOptions,
  onReload: (game: GameModel) => void,
): Promise<void> {
  const reload = await createReload(devnet, first, accounts);
  let isFirstLook = true;

  const takeUp = async (): Promise<void> => {
    const { bytes } = await readInput(path);
    const { game, diagnostics } = readSource(bytes, path);
    if (isFirstLook && isDeepStrictEqual(game, first)) return;
    printDiagnostics(diagnostics);
    if (!game) throw new Error(`${path} has errors.`);
    const outcome = await reload(game, upgradeSource(game, decodeText(bytes, path).text));
    console.log(outcome ? `Reloaded ${game.name}. ${outcome}` : `${game.name} is unchanged.`);
    onReload(game);
  };

  await watch([path], false, async () => {
    await takeUp().catch((error) => console.error(`${error.message} The chain goes on with the last good game.`));
    isFirstLook = false;
  });
}

/** An upgrade takes the game language alone. The file's own text is best, since failures name its lines. */
function upgradeSource(game: GameModel, text: string): string {
  return readGame(text, game.name).game ? text : printGame(game);
}
