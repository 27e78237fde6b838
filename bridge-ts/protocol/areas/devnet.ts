import { value } from "../dynamic-value.ts";
import { bool, list, method, optional, record, text } from "../wire.ts";
import { blockHeader, storageRequest } from "./storage.ts";

export const controlResult = record("ControlResult", { answer: optional(text), best: blockHeader });

/** Sends `dev_<name>`. */
export const devnetControl = method("devnet.control", { name: text, parameters: list(value) }, controlResult);
/** With no value, removes it. The query's fingerprint vouches for one that generated code has encoded. */
export const devnetSetStorage = method(
  "devnet.setStorage",
  { query: storageRequest, value: optional(value), isEncoded: bool },
  controlResult,
);
