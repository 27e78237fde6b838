import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { inRoot } from "../../../../build/paths.ts";

/** Runs the server's check as the manual prints it: each attempt in turn, against one issued nonce. */
export async function checkSignIns(domain: string, nonce: string, expiresAt: string, attempts: object[]) {
  const [, source = ""] = /```js\n(.*?)```/s.exec(readFileSync(inRoot("docs/wallets.md"), "utf8")) ?? [];
  mkdirSync(inRoot("dist"), { recursive: true });
  writeFileSync(inRoot("dist/check-sign-in.mjs"), source);
  const { checkSignIn } = await import(inRoot("dist/check-sign-in.mjs"));
  const issued = new Map([[nonce, new Date(expiresAt)]]);
  return attempts.map((attempt) => checkSignIn(domain, issued, attempt));
}
