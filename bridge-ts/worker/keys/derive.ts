// Secret URIs, `phrase//hard/soft///password`, as polkadot-js reads them. No error repeats any part of one.
import { numberToBytesLE } from "@noble/curves/utils.js";
import { pbkdf2 } from "@noble/hashes/pbkdf2.js";
import { sha512 } from "@noble/hashes/sha2.js";
import { mnemonicToSeedSync } from "@scure/bip39";
import { HDKD } from "@scure/sr25519";
import type { KeyScheme } from "../../protocol/areas/keys.ts";
import { concatBytes, fromHex, isHex, utf8 } from "../../schema/bytes.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import { BridgeError } from "../support/errors.ts";
import { bip44Secret } from "./bip44.ts";
import { HASHES } from "./hashes.ts";
import { type PrivateKey, privateKey } from "./key.ts";
import { phraseToEntropy, readPhrase } from "./phrase.ts";
import { isEthereumStyle, unsupported } from "./schemes.ts";

/** Substrate's public development phrase, which a URI such as `//Alice` stands on. */
const DEVELOPMENT_PHRASE = "bottom drive obey lake curtain smoke basket hold race lonely fit walk";
const HARD_LABELS: Partial<Record<KeyScheme, string>> = { Ed25519: "Ed25519HDKD", Ecdsa: "Secp256k1HDKD" };
const JUNCTION = /\/(\/?)([^/]+)/g;

export function keyFromUri(uri: string, scheme: KeyScheme): PrivateKey {
  const [, start = "", path = "", password] = /^([^/]*)(.*?)(?:\/\/\/(.*))?$/s.exec(uri.normalize("NFC")) ?? [];
  const root = start.trim();
  if (!root && !path) throw invalid("The secret URI is empty. Give a phrase, a 0x seed or a path such as //Alice.");
  if (!/^0x/i.test(root) && !/^[\da-f]{64}$/i.test(root))
    return keyFromPhrase(root || DEVELOPMENT_PHRASE, scheme, path, password);
  const seed = root.toLowerCase().replace(/^(0x)?/, "0x");
  if (!isHex(seed)) throw invalid("The seed is not hex: it has an odd number of digits, or another character.");
  const key = privateKey(scheme, fromHex(seed));
  return path ? deriveKey(key, path) : key;
}

export function keyFromPhrase(typed: string, scheme: KeyScheme, path = "", password = ""): PrivateKey {
  const phrase = readPhrase(typed);
  const key = isEthereumStyle(scheme)
    ? privateKey(scheme, bip44Secret(scheme, mnemonicToSeedSync(phrase, password), path))
    : deriveKey(substrateRoot(phrase, scheme, password), path);
  return path || password ? key : { ...key, phrase };
}

export function deriveKey({ scheme, secret }: PrivateKey, path: string): PrivateKey {
  checkSubstrate(scheme);
  const text = path.normalize("NFC");
  if (text.replace(JUNCTION, "")) throw invalid("A path is a row of //hard and /soft junctions, and none is empty.");
  const label = HARD_LABELS[scheme];
  let derived = secret;
  for (const [, hard, name = ""] of text.matchAll(JUNCTION)) {
    const code = chainCode(name);
    if (!label) derived = hard ? HDKD.secretHard(derived, code) : HDKD.secretSoft(derived, code);
    else if (hard) derived = HASHES.Blake2b256(concatBytes([scaleText(label), derived, code]));
    else throw invalid(`${scheme} has no soft junctions. Use // for each, or use Sr25519.`);
  }
  return privateKey(scheme, derived);
}

/** Substrate stretches the phrase's entropy, where BIP39 stretches its text. */
function substrateRoot(phrase: string, scheme: KeyScheme, password: string): PrivateKey {
  checkSubstrate(scheme);
  const salt = utf8(`mnemonic${password.normalize("NFC")}`);
  return privateKey(scheme, pbkdf2(sha512, phraseToEntropy(phrase), salt, { c: 2048, dkLen: 32 }));
}

function checkSubstrate(scheme: KeyScheme): void {
  if (isEthereumStyle(scheme)) throw unsupported(scheme, "are derived from a phrase, not from another key");
  if (scheme !== "Sr25519" && !HARD_LABELS[scheme])
    throw unsupported(scheme, "are not derived from a phrase or a path");
}

function chainCode(name: string): Uint8Array {
  if (/^\d+$/.test(name)) {
    if (BigInt(name) >> 256n) throw invalid("A number in the path does not fit 256 bits.");
    return numberToBytesLE(BigInt(name), 32);
  }
  const bytes = isHex(name) ? fromHex(name) : scaleText(name);
  return bytes.length > 32 ? HASHES.Blake2b256(bytes) : concatBytes([bytes, new Uint8Array(32 - bytes.length)]);
}

function scaleText(text: string): Uint8Array {
  return new ScaleWriter().blob(utf8(text)).finish();
}

function invalid(message: string): BridgeError {
  return new BridgeError("InvalidDerivation", message);
}
