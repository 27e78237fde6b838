// A node's answers are checked before anything trusts their shape.
import { fromHex, type Hex, isHex } from "../../schema/bytes.ts";
import { BridgeError } from "../support/errors.ts";

/** The most that Substrate nodes send in one message by default. */
const MAX_ANSWER_LENGTH = 16 * 1024 * 1024;

export function badAnswer(expected: string): BridgeError {
  return new BridgeError("BadAnswer", `The node sent something else where ${expected} was expected.`);
}

export function asHex(answer: unknown): Hex {
  if (typeof answer === "string" && answer.length > MAX_ANSWER_LENGTH) {
    throw new BridgeError("BadAnswer", `The node sent a value of ${answer.length} characters, which is too large.`);
  }
  if (!isHex(answer)) throw badAnswer("hex");
  return answer.toLowerCase() as Hex;
}

export function asBytes(answer: unknown): Uint8Array {
  return fromHex(asHex(answer));
}

export function asHash(answer: unknown): Hex {
  if (typeof answer !== "string" || answer.length !== 66) throw badAnswer("a hash");
  return asHex(answer);
}

export function asCount(answer: unknown): number {
  const count = typeof answer === "string" && /^0x[0-9a-f]+$/i.test(answer) ? Number(answer) : answer;
  if (typeof count !== "number" || !Number.isInteger(count) || count < 0 || count >= 2 ** 32)
    throw badAnswer("a number");
  return count;
}

export function asArray(answer: unknown): unknown[] {
  if (!Array.isArray(answer)) throw badAnswer("a list");
  return answer;
}

export function asObject(answer: unknown): Record<string, unknown> {
  if (typeof answer !== "object" || answer === null || Array.isArray(answer)) throw badAnswer("an object");
  return answer as Record<string, unknown>;
}
