import { mnemonicToSeedSync } from "@scure/bip39";
import * as keys from "../../protocol/areas/keys.ts";
import { parseAddress } from "../../schema/address.ts";
import { type Call, type Handler, handle } from "../client/handler.ts";
import { isSignedByAccount } from "../keys/addresses.ts";
import { deriveKey, keyFromPhrase, keyFromUri } from "../keys/derive.ts";
import { phraseOf } from "../keys/handles.ts";
import { HASHES } from "../keys/hashes.ts";
import { type PrivateKey, privateKey, publicKey, randomKey, sharedSecret } from "../keys/key.ts";
import { readPrivateDer, readPublicDer, writePrivateDer } from "../keys/key-files.ts";
import { keySource } from "../keys/key-signer.ts";
import { readKeystore, writeKeystore } from "../keys/keystore.ts";
import { PEM_LABELS, readPem, writePem } from "../keys/pem.ts";
import { generatePhrase, phraseFromEntropy, phraseToEntropy, readPhrase } from "../keys/phrase.ts";
import { readSignature, recover, sign, verify } from "../keys/signatures.ts";

const hold = ({ client, signal }: Call, key: PrivateKey): keys.HeldKey => client.keys.hold(key, signal);

export const keyHandlers: Handler[] = [
  handle(keys.keysGenerate, ({ scheme }, call) => hold(call, randomKey(scheme))),
  handle(keys.keysFromUri, ({ uri, scheme }, call) => hold(call, keyFromUri(uri, scheme))),
  handle(keys.keysFromPhrase, ({ phrase, scheme, path, password }, call) =>
    hold(call, keyFromPhrase(phrase, scheme, path, password)),
  ),
  handle(keys.keysFromBytes, ({ secret, scheme }, call) => hold(call, privateKey(scheme, secret))),
  handle(keys.keysFromDer, ({ der, scheme }, call) => hold(call, readPrivateDer(der, scheme))),
  handle(keys.keysFromPem, ({ pem, scheme }, call) =>
    hold(call, readPrivateDer(readPem(pem, PEM_LABELS.Pkcs8, PEM_LABELS.Sec1), scheme)),
  ),
  handle(keys.keysFromJson, async ({ json, password }, call) => hold(call, await readKeystore(json, password))),
  handle(keys.keysDerive, ({ handle, path }, call) => hold(call, deriveKey(call.client.keys.get(handle), path))),
  handle(keys.keysDispose, ({ handle }, { client }) => client.keys.release(handle)),
  handle(keys.keysConnect, ({ handle }, { client, signal }) =>
    client.wallet.use(keySource(client.keys.get(handle)), signal),
  ),

  handle(keys.keysExportBytes, ({ handle }, { client }) => client.keys.get(handle).secret),
  handle(keys.keysExportPhrase, ({ handle }, { client }) => phraseOf(client.keys.get(handle))),
  handle(keys.keysExportJson, ({ handle, password, name }, { client }) =>
    writeKeystore(client.keys.get(handle), password, name),
  ),
  handle(keys.keysExportDer, ({ handle, format }, { client }) => writePrivateDer(client.keys.get(handle), format)),
  handle(keys.keysExportPem, ({ handle, format }, { client }) =>
    writePem(PEM_LABELS[format], writePrivateDer(client.keys.get(handle), format)),
  ),

  handle(keys.keysPublicFromBytes, ({ key, scheme }, { client }) => client.keys.describe(publicKey(scheme, key))),
  handle(keys.keysPublicFromDer, ({ der, scheme }, { client }) => client.keys.describe(readPublicDer(der, scheme))),
  handle(keys.keysPublicFromPem, ({ pem, scheme }, { client }) =>
    client.keys.describe(readPublicDer(readPem(pem, PEM_LABELS.Spki), scheme)),
  ),

  handle(keys.keysSign, ({ handle, signable }, { client }) => sign(client.keys.get(handle), signable)),
  handle(keys.keysVerify, ({ scheme, key, signable, signature }) =>
    verify(publicKey(scheme, key), signable, signature),
  ),
  handle(keys.keysVerifyAddress, ({ address, message, signature }) =>
    isSignedByAccount(parseAddress(address), message, signature),
  ),
  handle(keys.keysRecover, ({ scheme, signable, signature }, { client }) =>
    client.keys.describe(recover(scheme, signable, signature)),
  ),
  handle(keys.keysReadSignature, ({ signature, scheme }) => readSignature(scheme, signature)),
  handle(keys.keysSharedSecret, ({ handle, scheme, key }, { client }) =>
    sharedSecret(client.keys.get(handle), publicKey(scheme, key)),
  ),

  handle(keys.keysGeneratePhrase, ({ words }) => generatePhrase(words)),
  handle(keys.keysValidatePhrase, ({ phrase }) => readPhrase(phrase)),
  handle(keys.keysPhraseToEntropy, ({ phrase }) => phraseToEntropy(phrase)),
  handle(keys.keysPhraseFromEntropy, ({ entropy }) => phraseFromEntropy(entropy)),
  handle(keys.keysPhraseToSeed, ({ phrase, password }) => mnemonicToSeedSync(readPhrase(phrase), password)),

  handle(keys.keysHash, ({ hash, data }) => HASHES[hash](data)),
];
