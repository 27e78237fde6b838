// The wrappings in which people save runtime metadata.
import { fromHex } from "./bytes.ts";
import { ScaleReader } from "./scale/reader.ts";

const MAGIC = [0x6d, 0x65, 0x74, 0x61];

/**
 * The raw metadata in `bytes`: as it is, behind its length (`Metadata_metadata`), or behind `Some` and its length
 * (`Metadata_metadata_at_version`). Gives nothing for other bytes.
 */
export function unwrapMetadata(bytes: Uint8Array): Uint8Array | undefined {
  // A version is a control character, which tells metadata from text that starts with "meta".
  const startsAt = (offset: number): boolean =>
    MAGIC.every((byte, position) => bytes[offset + position] === byte) && (bytes[offset + 4] ?? 0) < 0x20;
  if (startsAt(0)) return bytes;
  for (const skipped of bytes[0] === 1 ? [1, 0] : [0]) {
    const offset = skipped + ([1, 2, 4][(bytes[skipped] ?? 0) & 3] ?? 0);
    if (!startsAt(offset)) continue;
    const length = Number(new ScaleReader(bytes.subarray(skipped)).compact());
    // Text can look like a length and then the magic, but is never that long.
    if (length === bytes.length - offset || (bytes[offset + 4] ?? 0) > 13) return bytes.subarray(offset);
  }
  return undefined;
}

/** The bytes of hex text, which may be in quotes or broken into lines. Gives nothing for other text. */
export function hexTextBytes(text: string): Uint8Array | undefined {
  if (!/^\s*["']?(0x)?[\da-f]{10}/i.test(text)) return undefined;
  const digits = text.replace(/[\s"']/g, "").replace(/^0x/i, "");
  // An odd digit means that the text was cut short, which the metadata reader then says.
  return /[^\da-f]/i.test(digits) ? undefined : fromHex(digits.slice(0, digits.length & ~1));
}
