// Keys as DER: SEC1 (RFC 5915), PKCS#8 (RFC 5958) and SPKI (RFC 5480), with Edwards curves as in RFC 8410.
import { DER } from "@noble/curves/abstract/weierstrass.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import type { KeyScheme, PrivateKeyFormat } from "../../protocol/areas/keys.ts";
import { concatBytes, equalBytes, fromHex } from "../../schema/bytes.ts";
import { BridgeError } from "../support/errors.ts";
import { orFail } from "./guards.ts";
import { type PrivateKey, type PublicKey, privateKey, publicKey, uncompressed } from "./key.ts";
import { BRAINPOOL_ARC, SCHEMES, unsupported } from "./schemes.ts";

const [INTEGER, BITS, OCTETS, OID, SEQUENCE, CURVE, POINT] = [0x02, 0x03, 0x04, 0x06, 0x30, 0xa0, 0xa1];
const EC_PUBLIC_KEY = "2a8648ce3d0201";

/** Only so that a refusal can name what it refuses. */
const WEAK_CURVES: Record<string, string> = {
  "2a8648ce3d030101": "P-192 (prime192v1)",
  "2b81040021": "P-224 (secp224r1)",
  "2b81040006": "secp112r1",
  "2b81040007": "secp112r2",
  "2b8104001c": "secp128r1",
  "2b8104001d": "secp128r2",
  "2b81040009": "secp160k1",
  "2b81040008": "secp160r1",
  "2b8104001e": "secp160r2",
  "2b8104001f": "secp192k1",
  "2b81040020": "secp224k1",
  ...Object.fromEntries(
    [160, 192, 224].flatMap((bits, row) =>
      ["r1", "t1"].map((form, column) => [`${BRAINPOOL_ARC}0${2 * row + column + 1}`, `brainpoolP${bits}${form}`]),
    ),
  ),
};

const node = (tag: number, ...content: string[]): string => DER._tlv.encode(tag, content.join(""));
const pointNode = (key: PublicKey): string => node(BITS, "00", bytesToHex(uncompressed(key)));

function algorithmNode(scheme: KeyScheme): string {
  const { kind, oid } = SCHEMES[scheme];
  if (!oid) throw unsupported(scheme, "have no DER or PEM form. Export JSON or bytes");
  return node(SEQUENCE, kind === "ecdsa" ? node(OID, EC_PUBLIC_KEY) : "", node(OID, oid));
}

export function writePublicDer(key: PublicKey): Uint8Array {
  return fromHex(node(SEQUENCE, algorithmNode(key.scheme), pointNode(key)));
}

export function writePrivateDer(key: PrivateKey, format: PrivateKeyFormat): Uint8Array {
  const algorithm = algorithmNode(key.scheme);
  const parts = SCHEMES[key.scheme];
  const secret = node(OCTETS, bytesToHex(key.secret));
  const sec1 = (curve = ""): string => node(SEQUENCE, node(INTEGER, "01"), secret, curve, node(POINT, pointNode(key)));
  if (format === "Pkcs8")
    return fromHex(
      node(SEQUENCE, node(INTEGER, "00"), algorithm, node(OCTETS, parts.kind === "ecdsa" ? sec1() : secret)),
    );
  if (parts.kind !== "ecdsa") throw unsupported(key.scheme, "have no SEC1 form. Use Pkcs8");
  return fromHex(sec1(node(CURVE, node(OID, parts.oid))));
}

export function readPublicDer(der: Uint8Array, wanted?: KeyScheme): PublicKey {
  return orFail("InvalidKeyFile", "The bytes are not a public key in SPKI form.", () => {
    const [algorithm, point] = itemsOf(der);
    return publicKey(schemeOfAlgorithm(algorithm, wanted), contentOf(BITS, point).subarray(1));
  });
}

export function readPrivateDer(der: Uint8Array, wanted?: KeyScheme): PrivateKey {
  return orFail("InvalidKeyFile", "The bytes are not an unencrypted private key in PKCS#8 or SEC1 form.", () => {
    const items = itemsOf(der);
    const [version, algorithm, wrapped] = items;
    contentOf(INTEGER, version);
    if (algorithm?.[0] === OCTETS) return readSec1(items, schemeOfCurve(contentOf(CURVE, wrapped), wanted));
    const scheme = schemeOfAlgorithm(algorithm, wanted);
    const inner = contentOf(OCTETS, wrapped);
    return SCHEMES[scheme].kind === "ecdsa"
      ? readSec1(itemsOf(inner), scheme)
      : privateKey(scheme, contentOf(OCTETS, inner));
  });
}

function readSec1([, secretItem, ...more]: Uint8Array[], scheme: KeyScheme): PrivateKey {
  const parts = SCHEMES[scheme];
  const secret = contentOf(OCTETS, secretItem);
  // Some writers drop a key's leading zeros.
  const missing = parts.kind === "ecdsa" ? (parts.curve.lengths.secretKey as number) - secret.length : 0;
  const key = privateKey(scheme, concatBytes([new Uint8Array(Math.max(0, missing)), secret]));
  const stated = more.find((item) => item[0] === POINT);
  if (stated && !equalBytes(publicKey(scheme, contentOf(BITS, contentOf(POINT, stated)).subarray(1)).point, key.point))
    throw new BridgeError("InvalidKeyFile", "The file's public key does not belong to its private key.");
  return key;
}

function schemeOfAlgorithm(algorithm: Uint8Array | undefined, wanted?: KeyScheme): KeyScheme {
  const [kind, curve] = itemsOf(algorithm);
  return schemeOfCurve(bytesToHex(contentOf(OID, kind)) === EC_PUBLIC_KEY ? curve : kind, wanted);
}

function schemeOfCurve(item: Uint8Array | undefined, wanted?: KeyScheme): KeyScheme {
  if (item?.[0] === SEQUENCE)
    throw new BridgeError("UnsupportedCurve", "The file spells out a curve's parameters. Write it with a named curve.");
  const oid = bytesToHex(contentOf(OID, item));
  const found = (Object.keys(SCHEMES) as KeyScheme[]).find((scheme) => SCHEMES[scheme].oid === oid);
  if (!found) {
    const problem = WEAK_CURVES[oid]
      ? `is on ${WEAK_CURVES[oid]}, which is too weak`
      : `is of the unsupported kind ${dotted(oid)}`;
    throw new BridgeError("UnsupportedCurve", `The key ${problem}. Use a curve that KeyScheme lists.`);
  }
  if (wanted && SCHEMES[wanted].oid !== oid)
    throw new BridgeError("InvalidKeyFile", `The file holds a key on ${found}, which cannot be used as ${wanted}.`);
  return wanted ?? found;
}

function dotted(oid: string): string {
  const arcs = [0];
  for (const byte of fromHex(oid).subarray(0, 32)) {
    arcs.push((arcs.pop() as number) * 128 + (byte & 127));
    if (byte < 128) arcs.push(0);
  }
  const [first = 0, ...rest] = arcs.slice(0, -1);
  return [Math.floor(first / 40), first % 40, ...rest].join(".");
}

function contentOf(tag: number, item: Uint8Array | undefined): Uint8Array {
  const { v: content, l: left } = DER._tlv.decode(tag, item as Uint8Array);
  if (left.length > 0) throw new Error("trailing bytes");
  return content;
}

/** The members of a sequence, each with its tag and length. */
function itemsOf(sequence: Uint8Array | undefined): Uint8Array[] {
  const items: Uint8Array[] = [];
  for (let rest = contentOf(SEQUENCE, sequence); rest.length > 0; ) {
    const { l: left } = DER._tlv.decode(rest[0] as number, rest);
    items.push(rest.subarray(0, rest.length - left.length));
    rest = left;
  }
  return items;
}
