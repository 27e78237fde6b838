// One account as polkadot-js JSON, which Substrate wallets import and export.
import { base64 } from "@scure/base";
import { formatAddress } from "../../schema/address.ts";
import { concatBytes, equalBytes, fromHex, isHex, toHex } from "../../schema/bytes.ts";
import { BridgeError } from "../support/errors.ts";
import { orFail } from "./guards.ts";
import { type PrivateKey, privateKey } from "./key.ts";
import { lock, unlock, unlockUnstretched } from "./password-box.ts";
import { SCHEMES, schemeNamed, walletScheme } from "./schemes.ts";

const HEADER = fromHex("3053020101300506032b657004220420");
const DIVIDER = fromHex("a123032100");
/** Wallets on an older polkadot-js refuse any other cost. */
const SCRYPT_COST = 2 ** 15;

export async function writeKeystore(key: PrivateKey, password: string, name = ""): Promise<string> {
  const { scheme, secret, point } = key;
  const content = ["pkcs8", walletScheme(scheme)];
  const plain = concatBytes([HEADER, secret, ...(scheme === "Ed25519" ? [point] : []), DIVIDER, point]);
  return JSON.stringify({
    encoded: base64.encode(await lock(plain, password, SCRYPT_COST)),
    encoding: { content, type: ["scrypt", "xsalsa20-poly1305"], version: "3" },
    // An ECDSA account is a hash, so the format holds the public key in its place.
    address: SCHEMES[scheme].kind === "ecdsa" ? toHex(point) : formatAddress(point),
    meta: { name, whenCreated: Date.now() },
  });
}

export async function readKeystore(json: string, password = ""): Promise<PrivateKey> {
  const { scheme, box, layers } = orFail("InvalidKeyFile", "The text is not a polkadot-js account in JSON.", () => {
    const { encoded, encoding } = JSON.parse(json.trim());
    if (encoding.content[0] === "batch-pkcs8") throw invalid("The file holds many accounts. Export one by itself.");
    const scheme = schemeNamed(encoding.content[1]);
    if (!scheme) throw invalid("The file's scheme is not sr25519, ed25519, ecdsa or ethereum.");
    return { scheme, box: isHex(encoded) ? fromHex(encoded) : base64.decode(encoded), layers: [encoding.type].flat() };
  });
  let plain = box;
  if (layers.includes("xsalsa20-poly1305")) {
    if (!password) throw new BridgeError("PasswordRequired", "The file is encrypted. Give its password.");
    plain = layers.includes("scrypt") ? await unlock(box, password) : unlockUnstretched(box, password);
  }
  const holdsAt = (offset: number, part: Uint8Array): boolean =>
    equalBytes(plain.subarray(offset, offset + part.length), part);
  const size = [64, 32].find((each) => holdsAt(HEADER.length + each, DIVIDER));
  if (!size || !holdsAt(0, HEADER)) throw invalid("The file's key is damaged.");
  const key = privateKey(scheme, plain.subarray(HEADER.length, HEADER.length + (scheme === "Sr25519" ? size : 32)));
  if (!holdsAt(HEADER.length + size + DIVIDER.length, key.point))
    throw invalid("The file's public key does not belong to its private key.");
  return key;
}

function invalid(message: string): BridgeError {
  return new BridgeError("InvalidKeyFile", message);
}
