// BIP39 phrases in English. No error repeats a word.
import { entropyToMnemonic, generateMnemonic, mnemonicToEntropy, validateMnemonic } from "@scure/bip39";
import { wordlist } from "@scure/bip39/wordlists/english.js";
import { BridgeError } from "../support/errors.ts";
import { checkLength } from "./guards.ts";

const WORD_COUNTS = [12, 15, 18, 21, 24];
const COUNTS_ALLOWED = "A phrase has 12, 15, 18, 21 or 24 words";

export function generatePhrase(words = 12): string {
  if (!WORD_COUNTS.includes(words)) throw new BridgeError("InvalidArgument", `${COUNTS_ALLOWED}, not ${words}.`);
  return generateMnemonic(wordlist, (words / 3) * 32);
}

/** Checks a phrase as someone typed it, and gives it in lower case with single spaces. */
export function readPhrase(typed: string): string {
  const words = wordsOf(typed);
  const unknown = words.findIndex((word) => !wordlist.includes(word));
  if (unknown >= 0) throw invalid(`Word ${unknown + 1} of the phrase is not in the English BIP39 list.`);
  if (!WORD_COUNTS.includes(words.length)) throw invalid(`${COUNTS_ALLOWED}, and this has ${words.length}.`);
  const phrase = words.join(" ");
  if (!validateMnemonic(phrase, wordlist))
    throw invalid("The phrase fails its checksum: a word is wrong, or out of order.");
  return phrase;
}

export function phraseToEntropy(typed: string): Uint8Array {
  return mnemonicToEntropy(readPhrase(typed), wordlist);
}

export function phraseFromEntropy(entropy: Uint8Array): string {
  checkLength("A phrase's entropy", entropy, [16, 20, 24, 28, 32]);
  return entropyToMnemonic(entropy, wordlist);
}

/** Words that are all numbered go by their numbers, since a phrase copied from two columns comes out interleaved. */
function wordsOf(typed: string): string[] {
  const text = typed
    .normalize("NFKD")
    .replace(/\p{Cf}/gu, "")
    .toLowerCase();
  const tokens = text.match(/[\p{L}\p{M}]+|\d+/gu) ?? [];
  const words = tokens.filter((token) => !/^\d/.test(token));
  if (tokens.length !== 2 * words.length) return words;
  const byNumber = new Map(words.map((word, position) => [Number(tokens[2 * position]), word]));
  const ordered = words.flatMap((_, position) => byNumber.get(position + 1) ?? []);
  return ordered.length === words.length ? ordered : words;
}

function invalid(message: string): BridgeError {
  return new BridgeError("InvalidPhrase", message);
}
