// SCALE primitives: https://docs.polkadot.com/polkadot-protocol/parachain-basics/data-encoding/
import { ScaleError } from "./error.ts";

const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export class ScaleReader {
  offset = 0;

  constructor(readonly source: Uint8Array) {}

  get remaining(): number {
    return this.source.length - this.offset;
  }

  byte(): number {
    const byte = this.source[this.offset];
    if (byte === undefined) throw this.truncated(1);
    this.offset++;
    return byte;
  }

  /** A view into the source, not a copy. */
  bytes(count: number): Uint8Array {
    if (count > this.remaining) throw this.truncated(count);
    this.offset += count;
    return this.source.subarray(this.offset - count, this.offset);
  }

  bool(): boolean {
    const byte = this.byte();
    if (byte > 1) throw new ScaleError(`expected 0 or 1 at byte ${this.offset - 1}, found ${byte}`);
    return byte === 1;
  }

  /** An unsigned integer of up to six bytes. */
  small(size: number): number {
    let value = 0;
    for (let position = 0; position < size; position++) value += this.byte() * 2 ** (8 * position);
    return value;
  }

  big(size: number): bigint {
    let value = 0n;
    for (let position = 0; position < size; position += 4) {
      const chunk = this.small(Math.min(4, size - position));
      if (chunk !== 0) value |= BigInt(chunk) << BigInt(8 * position);
    }
    return value;
  }

  compact(): bigint {
    const first = this.byte();
    const mode = first & 3;
    if (mode === 0) return BigInt(first >> 2);
    const size = mode === 3 ? (first >> 2) + 4 : 2 * mode - 1;
    const value = mode === 3 ? this.big(size) : BigInt(this.small(size) * 64 + (first >> 2));
    const least = mode === 1 ? 64n : mode === 2 ? 1n << 14n : 1n << BigInt(Math.max(30, 8 * (size - 1)));
    if (value < least) throw new ScaleError(`the compact integer ${value} is not in its shortest form`);
    return value;
  }

  /** A count of items that take at least `itemSize` bytes each, refused before anything is allocated for them. */
  count(itemSize = 1): number {
    const count = Number(this.compact());
    const most = itemSize === 0 ? MAX_EMPTY_ITEMS : this.remaining / itemSize;
    if (count > most) throw new ScaleError(`a length of ${count} does not fit the ${this.remaining} bytes left`);
    return count;
  }

  text(): string {
    const bytes = this.bytes(this.count());
    try {
      return strictUtf8.decode(bytes);
    } catch {
      throw new ScaleError(`the text that ends at byte ${this.offset} is not UTF-8`);
    }
  }

  end(): void {
    if (this.remaining > 0) throw new ScaleError(`${this.remaining} bytes are left over after byte ${this.offset}`);
  }

  private truncated(needed: number): ScaleError {
    return new ScaleError(`the data ends early: ${needed} more bytes are needed at byte ${this.offset}`);
  }
}

const MAX_EMPTY_ITEMS = 65_536;
