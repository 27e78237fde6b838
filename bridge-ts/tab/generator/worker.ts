// `sage generate --csharp` as a Worker, so that the editor needs no Node.

import { generate } from "../../codegen/generate.ts";
import { planFolder } from "../../codegen/plan-output.ts";
import { fatalFrame } from "../../protocol/frames.ts";
import type { Infer } from "../../protocol/wire.ts";
import { formatDiagnostic } from "../../schema/diagnostic.ts";
import { ScaleReader } from "../../schema/scale/reader.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import { downloadMetadata } from "../../worker/chain/download-metadata.ts";
import { generationAnswer, generationRequest } from "./messages.ts";

async function run(request: Infer<typeof generationRequest>): Promise<Infer<typeof generationAnswer>> {
  const { address, errors, folder } = request;
  // The socket ends with this worker.
  const input = address
    ? { bytes: await downloadMetadata((url) => new WebSocket(url), address), fileName: new URL(address).origin }
    : request.input;
  const { name, files, diagnostics } = generate(input.bytes, input.fileName, {
    targets: ["csharp"],
    namespace: request.namespace || undefined,
    pallets: request.pallets.match(/[^,\s]+/g) ?? [],
    errors: errors.fileName ? errors : undefined,
  });
  const present = new Map(request.present.map(({ fileName, bytes }) => [fileName, bytes]));
  const read = (path: string): Uint8Array | undefined => present.get(path);
  return {
    isAnswer: true,
    findings: diagnostics.map((each) => ({
      isError: each.severity === "error",
      message: formatDiagnostic(each),
      path: each.file,
      line: each.line ?? 0,
    })),
    changes: name ? planFolder(read, { folder, game: name, outputs: [["csharp", files.csharp ?? []]], input }) : [],
  };
}

addEventListener("message", async ({ data }: MessageEvent<Uint8Array>) => {
  try {
    const writer = new ScaleWriter();
    generationAnswer.write(writer, await run(generationRequest.read(new ScaleReader(data))));
    postMessage(writer.finish());
  } catch (error) {
    postMessage(fatalFrame("BridgeUnavailable", (error as Error).message));
  }
});
