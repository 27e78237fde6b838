// A gzipped POSIX ustar archive with no time, owner or system in it, so the same files give the same bytes.
import { gzipSync } from "node:zlib";

/** A file's contents by its path. A path that ends in a slash is a folder. */
export type Files = Map<string, Uint8Array | string>;

const blockSize = 512;
// Some tools take a time of zero for none.
const modified = Date.UTC(2000, 0, 1) / 1000;

function header(path: string, size: number): Buffer {
  const cut = Buffer.byteLength(path) > 100 ? path.indexOf("/", path.length - 101) : -1;
  const [prefix, name] = [path.slice(0, Math.max(cut, 0)), path.slice(cut + 1)];
  if (Buffer.byteLength(name) > 100 || Buffer.byteLength(prefix) > 155) throw new Error(`Too long for tar: ${path}`);
  const isFolder = path.endsWith("/");
  const block = Buffer.alloc(blockSize);
  const octal = (value: number, offset: number, digits: number): number =>
    block.write(`${value.toString(8).padStart(digits, "0")}\0`, offset);

  block.write(name, 0);
  octal(isFolder ? 0o755 : 0o644, 100, 7);
  octal(0, 108, 7);
  octal(0, 116, 7);
  octal(size, 124, 11);
  octal(modified, 136, 11);
  block.fill(" ", 148, 156);
  block.write(isFolder ? "5" : "0", 156);
  block.write("ustar\u000000", 257);
  block.write(prefix, 345);
  const checksum = block.reduce((sum, byte) => sum + byte);
  octal(checksum, 148, 6);
  return block;
}

export function tarGz(files: Files): Buffer {
  const blocks = [...files].flatMap(([path, contents]) => {
    const bytes = Buffer.from(contents);
    return [header(path, bytes.length), bytes, Buffer.alloc(-bytes.length & (blockSize - 1))];
  });
  const gzip = gzipSync(Buffer.concat([...blocks, Buffer.alloc(2 * blockSize)]), { level: 9 });
  // Unity on Windows imports nothing unless the name inside the gzip header ends in .tar.
  const namedHeader = Buffer.from([0x1f, 0x8b, 8, 0x08, 0, 0, 0, 0, 0, 0xff]);
  return Buffer.concat([namedHeader, Buffer.from("archtemp.tar\0"), gzip.subarray(10)]);
}
