import { bool, bytes, choice, doc, type Infer, i32, method, none, optional, record, text, u8, u64 } from "../wire.ts";
import { walletAccount } from "./wallet.ts";

export const keyScheme = choice(
  "KeyScheme",
  {
    Sr25519: [0, "Substrate's usual scheme."],
    Ed25519: [1, "EdDSA as in RFC 8032, which is also a Substrate account."],
    Ecdsa: [2, "Substrate's ECDSA: secp256k1 over BLAKE2b-256, recoverable, with a 32-byte account."],
    Ethereum: [3, "secp256k1 over Keccak-256, recoverable, with a 20-byte account."],
    EthereumP256: [4, "As Ethereum, on the curve P-256."],
    Secp256k1: [10, "Plain ECDSA, by default over SHA-256."],
    P256: [11, "Plain ECDSA, by default over SHA-256. Also called prime256v1 and secp256r1."],
    P384: [12, "Plain ECDSA, by default over SHA-384."],
    P521: [13, "Plain ECDSA, by default over SHA-512."],
    BrainpoolP256r1: [14, "Plain ECDSA, by default over SHA-256."],
    BrainpoolP384r1: [15, "Plain ECDSA, by default over SHA-384."],
    BrainpoolP512r1: [16, "Plain ECDSA, by default over SHA-512."],
    Ed448: [17, "EdDSA as in RFC 8032."],
  },
  "A curve, with the way that it signs and the kind of address that it has.",
);
export type KeyScheme = Infer<typeof keyScheme>;

export const hashKind = choice(
  "SageHash",
  {
    Blake2b128: [0, "BLAKE2b of 16 bytes. Too short to sign with."],
    Blake2b256: [1, "BLAKE2b of 32 bytes, as Substrate hashes blocks and transactions."],
    Blake2b512: [2, "BLAKE2b of 64 bytes."],
    Keccak256: [10, "Ethereum's hash, which differs from SHA3-256."],
    Sha3_256: [11, "SHA3-256."],
    Sha224: [20, "SHA-224."],
    Sha256: [21, "SHA-256."],
    Sha384: [22, "SHA-384."],
    Sha512: [23, "SHA-512."],
    XxHash64: [30, "Substrate's Twox64, for storage keys. Not for signing."],
    XxHash128: [31, "Substrate's Twox128, for storage keys. Not for signing."],
    XxHash256: [32, "Substrate's Twox256, for storage keys. Not for signing."],
  },
  "A hash function.",
);
export type HashKind = Infer<typeof hashKind>;

export const wrapping = choice(
  "MessageWrapping",
  {
    None: [0, "The message as it is."],
    Bytes: [1, "Between <Bytes> and </Bytes>, as Substrate wallets sign."],
    Eip191: [2, "Behind Ethereum's personal_sign prefix."],
  },
  "What is put round a message, so that its signature cannot pass for a transaction's.",
);
export type Wrapping = Infer<typeof wrapping>;

export const privateKeyFormat = choice(
  "PrivateKeyFormat",
  {
    Pkcs8: [0, "PKCS#8, which PEM labels PRIVATE KEY."],
    Sec1: [1, "SEC1, which PEM labels EC PRIVATE KEY. For ECDSA keys only."],
  },
  "The structure of an exported private key.",
);
export type PrivateKeyFormat = Infer<typeof privateKeyFormat>;

export const publicKey = record("PublicKeyData", {
  scheme: keyScheme,
  bytes,
  compressed: bytes,
  uncompressed: bytes,
  account: optional(bytes),
  address: optional(text),
  der: optional(bytes),
  pem: optional(text),
});
export type PublicKeyData = Infer<typeof publicKey>;

export const signature = record(
  "SageSignature",
  {
    bytes: doc(bytes, "The scheme's own form: r and s, and then v where the scheme is recoverable."),
    raw: doc(bytes, "r and s, without v."),
    der: doc(optional(bytes), "An ECDSA signature as DER, which OpenSSL reads. Null for other schemes."),
    v: doc(optional(u8), "The recovery id, 0 or 1, or null where there is none."),
  },
  "A signature, in each of its forms.",
);
export type SignatureData = Infer<typeof signature>;

/** A message, or with `isHash` its hash, and how it is signed. */
export const signable = record("Signable", {
  data: bytes,
  isHash: bool,
  hash: optional(hashKind),
  wrapping,
  keepHighS: bool,
  rejectHighS: bool,
  extraEntropy: optional(bytes),
});
export type Signable = Infer<typeof signable>;

export const heldKey = record("HeldKey", { handle: u64, publicKey });
export type HeldKey = Infer<typeof heldKey>;

const scheme = keyScheme;
const handle = u64;

export const keysGenerate = method("keys.generate", { scheme }, heldKey);
export const keysFromUri = method("keys.fromUri", { uri: text, scheme }, heldKey);
export const keysFromPhrase = method(
  "keys.fromPhrase",
  { phrase: text, scheme, path: optional(text), password: optional(text) },
  heldKey,
);
export const keysFromBytes = method("keys.fromBytes", { secret: bytes, scheme }, heldKey);
export const keysFromDer = method("keys.fromDer", { der: bytes, scheme: optional(scheme) }, heldKey);
export const keysFromPem = method("keys.fromPem", { pem: text, scheme: optional(scheme) }, heldKey);
export const keysFromJson = method("keys.fromJson", { json: text, password: optional(text) }, heldKey);
export const keysDerive = method("keys.derive", { handle, path: text }, heldKey);
export const keysDispose = method("keys.dispose", { handle }, none);
export const keysConnect = method("keys.connect", { handle }, walletAccount);

export const keysExportBytes = method("keys.exportBytes", { handle }, bytes);
export const keysExportPhrase = method("keys.exportPhrase", { handle }, text);
export const keysExportJson = method("keys.exportJson", { handle, password: text, name: optional(text) }, text);
export const keysExportDer = method("keys.exportDer", { handle, format: privateKeyFormat }, bytes);
export const keysExportPem = method("keys.exportPem", { handle, format: privateKeyFormat }, text);

export const keysPublicFromBytes = method("keys.publicFromBytes", { key: bytes, scheme }, publicKey);
export const keysPublicFromDer = method("keys.publicFromDer", { der: bytes, scheme: optional(scheme) }, publicKey);
export const keysPublicFromPem = method("keys.publicFromPem", { pem: text, scheme: optional(scheme) }, publicKey);

export const keysSign = method("keys.sign", { handle, signable }, signature);
export const keysVerify = method("keys.verify", { scheme, key: bytes, signable, signature: bytes }, bool);
export const keysVerifyAddress = method(
  "keys.verifyAddress",
  { address: text, message: bytes, signature: bytes },
  bool,
);
export const keysRecover = method("keys.recover", { scheme, signable, signature: bytes }, publicKey);
export const keysReadSignature = method("keys.readSignature", { signature: bytes, scheme }, signature);
export const keysSharedSecret = method("keys.sharedSecret", { handle, scheme, key: bytes }, bytes);

export const keysGeneratePhrase = method("keys.generatePhrase", { words: i32 }, text);
export const keysValidatePhrase = method("keys.validatePhrase", { phrase: text }, text);
export const keysPhraseToEntropy = method("keys.phraseToEntropy", { phrase: text }, bytes);
export const keysPhraseFromEntropy = method("keys.phraseFromEntropy", { entropy: bytes }, text);
export const keysPhraseToSeed = method("keys.phraseToSeed", { phrase: text, password: optional(text) }, bytes);

export const keysHash = method("keys.hash", { hash: hashKind, data: bytes }, bytes);
