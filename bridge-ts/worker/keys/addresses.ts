import type { KeyScheme, Wrapping } from "../../protocol/areas/keys.ts";
import { equalBytes } from "../../schema/bytes.ts";
import { checkLength, holds } from "./guards.ts";
import { accountOfKey } from "./key.ts";
import { readSignature, recover, verify } from "./signatures.ts";

/** In the order of their bytes in a `MultiSignature`. */
const MULTI_SIGNATURE: KeyScheme[] = ["Ed25519", "Sr25519", "Ecdsa"];

/** An address does not say its scheme, nor a wallet how it wrapped the message, so each is tried. */
export function isSignedByAccount(account: Uint8Array, data: Uint8Array, signature: Uint8Array): boolean {
  checkLength(
    "An account's signature",
    signature,
    account.length === 20 ? [65, 66] : [64, 65, 66],
    "MalformedSignature",
  );
  const isEthereum = account.length === 20;
  if (isEthereum) readSignature("Ethereum", signature.subarray(-65));
  const wrappings: Wrapping[] = isEthereum ? ["None", "Bytes", "Eip191"] : ["None", "Bytes"];
  const schemes: KeyScheme[] = isEthereum ? ["Ethereum"] : MULTI_SIGNATURE;

  return schemes.some((scheme) => {
    const isRecoverable = isEthereum || scheme === "Ecdsa";
    const size = isRecoverable ? 65 : 64;
    const isTagged =
      signature.length === size + 1 && MULTI_SIGNATURE[signature[0] ?? 0] === (isEthereum ? "Ecdsa" : scheme);
    const bare = isTagged ? signature.subarray(1) : signature;
    return wrappings.some((wrapping) =>
      holds(() =>
        isRecoverable
          ? equalBytes(accountOfKey(recover(scheme, { data, wrapping }, bare)) as Uint8Array, account)
          : verify({ scheme, point: account }, { data, wrapping }, bare),
      ),
    );
  });
}
