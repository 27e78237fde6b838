import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { utf8 } from "../../bridge-ts/schema/bytes.ts";
import { randomKey, sharedSecret } from "../../bridge-ts/worker/keys/key.ts";
import {
  readPrivateDer,
  readPublicDer,
  writePrivateDer,
  writePublicDer,
} from "../../bridge-ts/worker/keys/key-files.ts";
import { PEM_LABELS, readPem, writePem } from "../../bridge-ts/worker/keys/pem.ts";
import { SCHEMES } from "../../bridge-ts/worker/keys/schemes.ts";
import { sign, verify } from "../../bridge-ts/worker/keys/signatures.ts";

import { toolPath } from "../../build/tools.ts";

const folder = mkdtempSync(join(tmpdir(), "sage-openssl-"));
afterAll(() => rmSync(folder, { recursive: true }));

const openssl = (command: string) =>
  new Uint8Array(execFileSync(toolPath("openssl"), command.split(" "), { cwd: folder, stdio: "pipe" }));
const text = (command: string) => new TextDecoder().decode(openssl(command));
const save = (name: string, content: string | Uint8Array) => writeFileSync(join(folder, name), content);
const load = (name: string) => readFileSync(join(folder, name), "utf8");
const privateFrom = (pem: string) => readPrivateDer(readPem(pem, PEM_LABELS.Pkcs8, PEM_LABELS.Sec1));
const publicFrom = (pem: string) => readPublicDer(readPem(pem, PEM_LABELS.Spki));
const refusal = (code: string, says: string) =>
  expect.objectContaining({ code, message: expect.stringContaining(says) });

const data = utf8("a message from the server");
save("message", data);

describe.each([
  ["Secp256k1", "secp256k1", "sha256"],
  ["P256", "prime256v1", "sha256"],
  ["P384", "secp384r1", "sha384"],
  ["P521", "secp521r1", "sha512"],
  ["BrainpoolP256r1", "brainpoolP256r1", "sha256"],
  ["BrainpoolP384r1", "brainpoolP384r1", "sha384"],
  ["BrainpoolP512r1", "brainpoolP512r1", "sha512"],
] as const)("%s", (scheme, curve, digest) => {
  const pair = () => {
    const ours = randomKey(scheme);
    save("ours.der", writePrivateDer(ours, "Pkcs8"));
    save("ours.pub", writePem(PEM_LABELS.Spki, writePublicDer(ours)));
    openssl(`ecparam -name ${curve} -genkey -out theirs.pem`);
    return { ours, theirs: publicFrom(text("pkey -in theirs.pem -pubout")) };
  };

  test("keys pass both ways, byte for byte", () => {
    const { theirs } = pair();
    expect(load("theirs.pem")).toContain("BEGIN EC PARAMETERS");
    const key = privateFrom(load("theirs.pem").replaceAll("\n", "\r\n"));
    expect(key).toMatchObject({ scheme, point: theirs.point });
    expect(privateFrom(text("pkey -in theirs.pem"))).toEqual(key);
    expect(readPrivateDer(openssl("ec -in theirs.pem -no_public -outform DER"))).toEqual(key);
    expect(readPublicDer(openssl("ec -in theirs.pem -pubout -conv_form compressed -outform DER"))).toEqual(theirs);
    expect(writePem(PEM_LABELS.Sec1, writePrivateDer(key, "Sec1"))).toBe(text("ec -in theirs.pem"));
    expect(writePem(PEM_LABELS.Pkcs8, writePrivateDer(key, "Pkcs8"))).toBe(text("pkey -in theirs.pem"));
    expect(text("pkey -inform DER -in ours.der -pubout")).toBe(load("ours.pub"));
  });

  test("signatures pass both ways, with high and low s and with other hashes", () => {
    const { ours, theirs } = pair();
    const { Signature, Point } = SCHEMES[scheme].curve;
    const mirrored = (der: Uint8Array) => {
      const { r, s } = Signature.fromBytes(der, "der");
      return new Signature(r, Point.Fn.ORDER - s).toBytes("der");
    };
    for (const [name, hash] of [[digest], ["sha224", "Sha224"], ["sha512", "Sha512"], ["sha3-256", "Sha3_256"]]) {
      const signed = openssl(`dgst -${name} -sign theirs.pem message`);
      const both = [signed, mirrored(signed)];
      expect(both.map((each) => verify(theirs, { data, hash }, each))).toEqual([true, true]);
      expect(both.filter((each) => verify(theirs, { data, hash, rejectHighS: true }, each))).toHaveLength(1);
      expect(verify(ours, { data, hash }, signed)).toBe(false);

      const { der } = sign(ours, { data, hash });
      expect(Signature.fromBytes(der, "der").hasHighS()).toBe(false);
      save("signature", der);
      expect(text(`dgst -${name} -verify ours.pub -signature signature message`)).toBe("Verified OK\n");
    }
  });

  test("ECDH gives the same secret", () => {
    const { ours, theirs } = pair();
    expect(sharedSecret(ours, theirs)).toEqual(openssl("pkeyutl -derive -inkey theirs.pem -peerkey ours.pub"));
  });
});

test.each(["Ed25519", "Ed448"] as const)("%s keys and signatures pass both ways", (scheme) => {
  openssl(`genpkey -algorithm ${scheme} -out theirs.pem`);
  const key = privateFrom(load("theirs.pem").replaceAll("\n", "\r\n"));
  const spki = text("pkey -in theirs.pem -pubout");
  expect(publicFrom(spki)).toEqual({ scheme, point: key.point });
  expect(writePem(PEM_LABELS.Spki, writePublicDer(key))).toBe(spki);
  expect(writePem(PEM_LABELS.Pkcs8, writePrivateDer(key, "Pkcs8"))).toBe(load("theirs.pem"));
  const signed = openssl("pkeyutl -sign -rawin -inkey theirs.pem -in message");
  expect(sign(key, { data }).bytes).toEqual(signed);
  expect([data, utf8("another")].map((each) => verify(key, { data: each }, signed))).toEqual([true, false]);
});

test.each([
  ...[
    "secp112r1",
    "secp112r2",
    "secp128r1",
    "secp128r2",
    "secp160k1",
    "secp160r1",
    "secp160r2",
    "secp192k1",
    "secp224k1",
  ],
  ...["prime192v1", "secp224r1", "brainpoolP160r1", "brainpoolP192r1", "brainpoolP224r1", "brainpoolP224t1"],
])("%s is refused by name", (curve) => {
  openssl(`ecparam -name ${curve} -genkey -out weak.pem`);
  expect(() => privateFrom(load("weak.pem"))).toThrow(refusal("UnsupportedCurve", curve));
  expect(() => publicFrom(text("pkey -in weak.pem -pubout"))).toThrow(refusal("UnsupportedCurve", curve));
});

test.each([
  ["genpkey -algorithm X25519", "UnsupportedCurve", "1.3.101.110"],
  ["ecparam -name prime256v1 -genkey -param_enc explicit", "UnsupportedCurve", "named curve"],
  ["genpkey -algorithm Ed25519 -aes128 -pass pass:secret", "InvalidKeyFile", "encrypted"],
])("the output of `%s` gets a clear refusal", (command, code, says) => {
  expect(() => privateFrom(text(command))).toThrow(refusal(code, says));
});

test("a damaged key file never reads as another key", () => {
  const key = randomKey("P256");
  const der = writePrivateDer(key, "Pkcs8");
  const damage = (position: number, flip: number, cut: boolean) => {
    const damaged = cut ? der.slice(0, position) : der.map((byte, at) => (at === position ? byte ^ flip : byte));
    let outcome: unknown;
    try {
      outcome = readPrivateDer(damaged);
    } catch (error) {
      outcome = error.name;
    }
    expect([key, "BridgeError"]).toContainEqual(outcome);
  };
  fc.assert(fc.property(fc.nat(der.length - 1), fc.integer({ min: 1, max: 255 }), fc.boolean(), damage), {
    seed: 6,
    numRuns: 200,
  });
});
