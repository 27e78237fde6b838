import { value } from "../../../../bridge-ts/protocol/dynamic-value.ts";
import { fromHex, toHex } from "../../../../bridge-ts/schema/bytes.ts";
import { ScaleReader } from "../../../../bridge-ts/schema/scale/reader.ts";
import { ScaleWriter } from "../../../../bridge-ts/schema/scale/writer.ts";

/** What the bridge reads from a `SageValue`'s bytes, and the bytes that it writes for that. */
export function echoValue(bytes: string) {
  const read = value.read(new ScaleReader(fromHex(bytes)));
  const writer = new ScaleWriter();
  value.write(writer, read);
  return { read, written: toHex(writer.finish()) };
}
