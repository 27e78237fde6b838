import { utf8 } from "../bytes.ts";
import { ScaleError } from "./error.ts";

export class ScaleWriter {
  private buffer = new Uint8Array(64);
  private length = 0;

  byte(value: number): this {
    this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  bytes(bytes: Uint8Array): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** Little-endian, two's complement. The caller has checked the range. */
  integer(value: number | bigint, size: number): this {
    if (size <= 4) {
      const small = Number(value);
      for (let position = 0; position < size; position++) this.byte((small >> (8 * position)) & 0xff);
      return this;
    }
    let rest = BigInt(value);
    for (let left = size; left > 0; left -= 4, rest >>= 32n) this.integer(rest & 0xffff_ffffn, Math.min(4, left));
    return this;
  }

  compact(value: number | bigint): this {
    if (value < 0) throw new ScaleError(`a compact integer cannot be ${value}`);
    if (value < 64) return this.byte(Number(value) << 2);
    if (value < 1 << 14) return this.integer((Number(value) << 2) | 1, 2);
    if (value < 1 << 30) return this.integer((Number(value) << 2) | 2, 4);
    const size = Math.ceil(value.toString(16).length / 2);
    if (size > 67) throw new ScaleError(`an integer of ${size} bytes is too large`);
    return this.byte(((size - 4) << 2) | 3).integer(value, size);
  }

  /** Bytes behind their length. */
  blob(bytes: Uint8Array): this {
    return this.compact(bytes.length).bytes(bytes);
  }

  text(text: string): this {
    // Names and addresses are short ASCII, for which a call of the encoder costs more than the copying.
    if (!/^[ -~]{0,63}$/.test(text)) return this.blob(utf8(text));
    this.compact(text.length);
    for (let position = 0; position < text.length; position++) this.byte(text.charCodeAt(position));
    return this;
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.buffer.slice(0, this.length);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.buffer.length) return;
    const larger = new Uint8Array(Math.max(this.buffer.length * 2, this.length + more));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
