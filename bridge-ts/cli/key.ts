// `sage key inspect`. No message repeats an argument, since any of them may be the secret.
import { text } from "node:stream/consumers";
import { parseArgs } from "node:util";
import { formatAddress, GENERIC_SS58_PREFIX } from "../schema/address.ts";
import { toHex } from "../schema/bytes.ts";
import { keyFromUri } from "../worker/keys/derive.ts";
import { accountOfKey } from "../worker/keys/key.ts";
import { schemeNamed } from "../worker/keys/schemes.ts";
import { adviseOnFlag, findUnknownFlag } from "./unknown-flag.ts";
import { UsageError } from "./usage-error.ts";

export const usage = `Usage: sage key inspect SECRET [options]

Prints the public key and the address of a phrase, a 0x seed or a secret URI such as //Alice.
With - as SECRET it reads standard input, which keeps the secret out of the shell's history.

  --scheme NAME        sr25519, ed25519, ecdsa or ethereum (default: sr25519)
  --prefix N           The chain's SS58 prefix (default: ${GENERIC_SS58_PREFIX})
  --json               Print one JSON object`;

const OPTIONS = {
  scheme: { type: "string", default: "sr25519" },
  prefix: { type: "string", default: String(GENERIC_SS58_PREFIX) },
  json: { type: "boolean" },
} as const;

export async function run(args: string[]): Promise<number> {
  const { values: flags, positionals } = parse(args);
  const [action, secret, ...others] = positionals;
  if (action !== "inspect") throw new UsageError("The only action is `inspect`.");
  if (secret === undefined) throw new UsageError("Give a secret, or - to read it from standard input.");
  if (others.length > 0) throw new UsageError("Give one secret. Put a phrase in quotes.");
  const scheme = schemeNamed(flags.scheme.toLowerCase());
  if (!scheme) throw new UsageError("--scheme is sr25519, ed25519, ecdsa or ethereum.");
  if (!/^\d+$/.test(flags.prefix) || Number(flags.prefix) > 16_383)
    throw new UsageError("--prefix is a whole number from 0 to 16383.");

  const key = keyFromUri(secret === "-" ? (await text(process.stdin)).replace(/[\r\n]+$/, "") : secret, scheme);
  const publicKey = toHex(key.point);
  const address = formatAddress(accountOfKey(key) as Uint8Array, Number(flags.prefix));
  console.log(flags.json ? JSON.stringify({ publicKey, address }) : `publicKey: ${publicKey}\naddress:   ${address}`);
  return 0;
}

function parse(args: string[]): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch {
    const unknown = findUnknownFlag(args, usage);
    if (unknown) throw new UsageError(`There is no such option. ${adviseOnFlag(unknown, usage)}`);
    throw new UsageError("An option's value is missing or not wanted. There are --scheme NAME, --prefix N and --json.");
  }
}
