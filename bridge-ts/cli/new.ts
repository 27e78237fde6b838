// `sage new`
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { parseArgs } from "node:util";
import { describeFileFault } from "./inputs.ts";
import { STARTER_GAME } from "./starter-game.ts";
import { UsageError } from "./usage-error.ts";

export const usage = `Usage: sage new NAME

Writes NAME.sage, a small working game with a test. NAME becomes the game's name, and may start with a folder.`;

const MAX_NAME_LENGTH = 64;
/** Windows cannot hold a file of these names, so a project with one could not be checked out there. */
const DEVICE_NAMES = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

export async function run(args: string[]): Promise<number> {
  const [given, ...others] = parseArgs({ args, allowPositionals: true }).positionals;
  if (!given) throw new UsageError("Give the game a name, as in `sage new duel`.");
  if (others.length > 0) throw new UsageError("Give one name. Join its words with `-`, as in `sage new space-race`.");
  const path = given.endsWith(".sage") ? given : `${given}.sage`;
  checkName(basename(path).slice(0, -".sage".length));
  writeNewFile(path, STARTER_GAME);
  const quoted = /^[\p{L}\p{N}_./\\:-]+$/u.test(path) ? path : `"${path}"`;
  console.log(`Wrote ${path}. Next:

  sage test ${quoted}
  sage dev ${quoted} --watch
  sage generate ${quoted} --csharp Assets/Generated`);
  return 0;
}

/** The name also becomes a C# namespace and the name of a module. */
function checkName(name: string): void {
  const odd = /[^\p{L}\p{Mn}\p{Mc}\p{Nd}_ -]/u.exec(name)?.[0];
  if (odd) throw new UsageError(`A game's name takes letters, digits, \`-\` and \`_\`, not ${JSON.stringify(odd)}.`);
  if (!/^\p{L}/u.test(name)) throw new UsageError(`A game's name starts with a letter, and "${name}" does not.`);
  if (name.length > MAX_NAME_LENGTH) throw new UsageError(`A game's name has at most ${MAX_NAME_LENGTH} characters.`);
  if (DEVICE_NAMES.test(name)) throw new UsageError(`Windows reserves the name "${name}". Choose another.`);
}

function writeNewFile(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: "wx" });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === "EEXIST" && syscall === "open") {
      throw new Error(`${path} exists already, and was left as it is. Choose another name.`);
    }
    if (syscall === "write" && existsSync(path)) rmSync(path);
    throw new Error(`Cannot write ${path}: ${describeFileFault(error)}.`, { cause: error });
  }
}
