// The shipped C# and bridge in Chromium, with its own IndexedDB and WebCrypto.
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { toHex, utf8 } from "../../bridge-ts/schema/bytes.ts";
import { phraseToEntropy } from "../../bridge-ts/worker/keys/phrase.ts";
import { keysOfPhrase } from "../../bridge-ts/worker/keys/sealed.ts";
import { usePlayers } from "../support/use-browser.ts";

const openPlayer = usePlayers();

/** All that the site has stored, as JSON with bytes in hex. It is text so that no compiler rewrites it. */
const READ_STORAGE = `(async () => {
  const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const all = [{ ...localStorage }, { ...sessionStorage }, document.cookie];
  for (const { name } of await indexedDB.databases()) {
    const database = await done(indexedDB.open(name));
    for (const table of database.objectStoreNames) {
      const records = database.transaction(table).objectStore(table);
      all.push(await Promise.all([done(records.getAllKeys()), done(records.getAll())]));
    }
  }
  return JSON.stringify(all, (_, value) => {
    if (value instanceof CryptoKey) return "CryptoKey, extractable: " + value.extractable;
    if (!(value instanceof ArrayBuffer || ArrayBuffer.isView(value))) return value;
    return [...new Uint8Array(value.buffer ?? value)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  });
})()`;

function formsOfSecrets(phrase: string): string[] {
  const words = phrase.split(" ").slice(0, 3).join(" ");
  const secrets = [utf8(words), phraseToEntropy(phrase), ...keysOfPhrase(phrase).map(({ secret }) => secret)];
  const spellings = (bytes: Uint8Array) => [toHex(bytes).slice(2), Buffer.from(bytes).toString("base64"), bytes.join()];
  return [words, ...secrets.flatMap((secret) => spellings(secret.subarray(0, 12)))];
}

test("a guest survives a reload, and no secret is in storage, the console or an error", async () => {
  const [phrases, printed]: string[][] = [[], []];
  const player = await openPlayer({
    run: "GuestVisit",
    answers: { "keep phrase": (phrase) => phrases.push(phrase) },
    prepare: async (page: Page) => page.on("console", (message) => printed.push(message.text())),
  });
  const first = await player.finished();
  await player.page.reload();
  const second = await player.finished();

  expect(first).toMatchObject({
    returning: "False",
    whyTemporary: "",
    health: "90",
    mistyped: expect.stringContaining("InvalidPhrase: Word 12"),
    "as password": expect.stringContaining("WrongPassword"),
    "as file": expect.stringContaining("InvalidKeyFile"),
    "as address": expect.stringContaining("InvalidAddress"),
  });
  expect(second).toEqual({ ...first, returning: "True" });
  expect(phrases[1]).toBe(phrases[0]);

  const stored: string = await player.page.evaluate(READ_STORAGE);
  expect(stored).toContain("CryptoKey, extractable: false");
  const visible = [stored, ...printed, JSON.stringify([first, second])].join("\n");
  expect(formsOfSecrets(phrases[0]).filter((form) => visible.includes(form))).toEqual([]);
});
