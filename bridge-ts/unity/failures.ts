// Why the bridge did not start, and what to do about it.
import type { Failure } from "./contract.ts";

const failure = (code: Failure["code"], message: string): Error & Failure =>
  Object.assign(new Error(message), { code });

const unavailable = (message: string): Error => failure("BridgeUnavailable", message);

export function asFailure(error: unknown): Failure {
  const known = error as Failure | undefined;
  return known?.code === "BridgeBlocked" || known?.code === "BridgeUnavailable"
    ? known
    : { code: "BridgeUnavailable", message: `The SAGE bridge could not start: ${error}` };
}

export const blobBlocked = (directive: string): Error =>
  failure(
    "BridgeBlocked",
    `This page's Content Security Policy forbids blob: URLs, from which the SAGE bridge starts. Add blob: to ${directive}, or serve the bridge's files from the page's own origin and set SageOptions.BridgeUrl to their folder.`,
  );

export const urlBlocked = (url: string, directive: string): Error =>
  failure("BridgeBlocked", `This page's Content Security Policy forbids ${url}. Add its origin to ${directive}.`);

export const notAnAddress = (url: string): Error =>
  unavailable(`SageOptions.BridgeUrl must be a folder's address, and ${url} is not an address.`);

export const notLoaded = (url: string): Error =>
  unavailable(
    `Could not load ${url}. Check that the file is served there as JavaScript, and that SageOptions.BridgeUrl names its folder.`,
  );

export const wrongVersion = (url: string): Error =>
  unavailable(
    `${url} is not the SAGE bridge that this game was built with. Copy the bridge's files to the server again.`,
  );

export const tooSlow = (what: string, seconds: number): Error =>
  unavailable(`${what} did not load within ${seconds} seconds. Check the connection and try again.`);

export const noDevnet = (): Error =>
  unavailable("This build holds no devnet. Connect to a node, or turn on the devnet in Project Settings > SAGE.");
