// PEM, as in RFC 7468.
import { base64 } from "@scure/base";
import { BridgeError } from "../support/errors.ts";
import { orFail } from "./guards.ts";

export const PEM_LABELS = { Pkcs8: "PRIVATE KEY", Sec1: "EC PRIVATE KEY", Spki: "PUBLIC KEY" };

export function writePem(label: string, der: Uint8Array): string {
  return `-----BEGIN ${label}-----\n${base64.encode(der).replace(/.{1,64}/g, "$&\n")}-----END ${label}-----\n`;
}

/** The first block with one of the labels. Other blocks and text round it are passed over. */
export function readPem(pem: string, ...labels: string[]): Uint8Array {
  const body = new RegExp(`-----BEGIN (${labels.join("|")})-----([^-]*)-----END \\1-----`).exec(pem)?.[2];
  if (body !== undefined)
    return orFail("InvalidKeyFile", "The PEM's base64 is damaged.", () => base64.decode(body.replace(/\s/g, "")));
  const problem = /BEGIN ENCRYPTED|Proc-Type: 4,ENCRYPTED/.test(pem)
    ? "The PEM is encrypted. Decrypt it first, with `openssl pkey`."
    : `The text has no whole PEM block labelled ${labels.join(" or ")}.`;
  throw new BridgeError("InvalidKeyFile", problem);
}
