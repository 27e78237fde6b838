import { once } from "node:events";
import { readFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import v14 from "@polkadot/types-support/metadata/v14/substrate-contracts-node-hex";
import v15 from "@polkadot/types-support/metadata/v15/asset-hub-polkadot-hex";
import v16 from "@polkadot/types-support/metadata/v16/substrate-hex";
import { compactAddLength } from "@polkadot/util";
import { describe, expect, onTestFinished, test } from "vitest";
import { type WebSocket, WebSocketServer } from "ws";
import { fetchMetadata } from "../../bridge-ts/cli/inputs.ts";
import { compileGame } from "../../bridge-ts/devnet/start.ts";
import { concatBytes, fromHex, toHex, utf8 } from "../../bridge-ts/schema/bytes.ts";
import { readErrorNames } from "../../bridge-ts/schema/error-names.ts";
import { unwrapMetadata } from "../../bridge-ts/schema/metadata-forms.ts";
import { inRoot } from "../../build/paths.ts";
import { hasShared, readShared } from "../support/shared.ts";
import { twinRuntime } from "../support/twin-games.ts";
import { filesOf, messagesOf, schemaOf, tryGenerate } from "./support/run.ts";

const rawOf = (hex: string): Uint8Array => unwrapMetadata(fromHex(hex)) as Uint8Array;
const some = (bytes: Uint8Array): Uint8Array => concatBytes([Uint8Array.of(1), compactAddLength(bytes)]);
const raw = rawOf(v14);
const options = { pallets: ["balances"] };

describe("saved metadata", () => {
  const expected = filesOf(raw, "raw.scale", options);
  const answer = JSON.stringify({ jsonrpc: "2.0", result: toHex(raw), id: 1 });

  test.each<[string, string | Uint8Array]>([
    ["behind its length", compactAddLength(raw)],
    ["behind Some and its length", some(raw)],
    ["as hex", `${toHex(raw)}\n`],
    ["as quoted hex of the opaque form", `"${toHex(some(raw))}"`],
    ["as bare hex in capitals and lines", toHex(raw).slice(2).toUpperCase().replace(/.{60}/g, "$&\r\n")],
    ["as a JSON-RPC answer", answer],
    ["as an answer that PowerShell saved", Buffer.from(`\ufeff${answer}\r\n`, "utf16le")],
  ])("%s gives the same output", (_, content) => {
    expect(filesOf(content, "other.txt", options)).toEqual(expected);
  });

  test.each([v14, v15, v16])("V14, V15 and V16 are read (%#)", (hex) => {
    expect(Object.keys(JSON.parse(schemaOf(hex, "m.hex", options)).definitions)).toEqual(
      expect.arrayContaining(["BalancesCall", "BalancesEvent", "BalancesError", "AccountData"]),
    );
  });

  test.each<[string, string | Uint8Array, string]>([
    ["cut in half", raw.subarray(0, raw.length >> 1), "damaged or cut short"],
    ["without its last bytes", raw.subarray(0, -3), "damaged or cut short"],
    ["with only a header", raw.subarray(0, 5), "damaged or cut short"],
    ["with an absurd count", Uint8Array.of(...raw.subarray(0, 5), 0xfe, 0xff, 0xff, 0xff), "damaged or cut short"],
    ["of an old version", Uint8Array.of(...raw.subarray(0, 4), 13, 0), "V13 is not supported"],
    ["that is other hex", "0x0102030405060708", "not runtime metadata"],
    ["that is a node's refusal", '{"jsonrpc":"2.0","error":{"message":"Too busy"}}', "an error: Too busy"],
  ])("metadata %s is refused", (_, content, message) => {
    expect(messagesOf(content, "m.scale", options)).toContain(message);
  });

  test("a wrong pallet, or none on a chain without SAGE, says what to choose", () => {
    expect(messagesOf(raw, "m", { pallets: ["Balnces"] })).toContain("no pallet Balnces. Did you mean Balances?");
    expect(messagesOf(raw, "m")).toContain("no SAGE pallet. Choose others with --pallet: all, System");
  });

  test.skipIf(!hasShared)("a SAGE chain needs no option, and takes names for its error codes", () => {
    const errors = { bytes: utf8("HasHuman = 102"), fileName: "errors.txt" };
    const { name, files } = tryGenerate(readShared("chains/casinojam-2025-02-26.scale"), "m.scale", { errors });
    expect(name).toBe("CasinoJam");
    expect(files.typescript?.[0]?.text).toMatch(/HasHuman: 102/);
    expect(files.csharp?.map(({ text }) => text).join()).toMatch(/HasHuman = 102/);
  });
});

describe("the file of error names", () => {
  test.each([
    "// Casino\nHasHuman = 102\nSeatTaken = 0xAB\n",
    "pub const HAS_HUMAN: u8 = 102;\npub const SEAT_TAKEN: u8 = 171;",
    "pub enum Code { SeatTaken = 171, HasHuman = 102 }",
    "#[derive(Debug)]\n#[repr(u8)]\nenum Code { HasHuman = 102, #[doc(hidden)] SeatTaken = 171 }\nimpl From<Code> for u8 { fn from(c: Code) -> u8 { c as u8 } }",
    "#![allow(dead_code)]\nuse api::{Fault, Other};\npub(crate) const HAS_HUMAN: u8 = 102;\npub const SEAT_TAKEN: u8 = 171;\npub(crate) struct Codes;\nimpl Codes { pub const fn of(code: u8) -> Fault { Fault { code } } }",
    "mod codes { impl Codes { const HAS_HUMAN: u8 = 102; const SEAT_TAKEN: u8 = 171; const ONE: Fault = Fault { code: 1 }; } }\n#[cfg(test)]\nmod tests { const SEED: u8 = 3; }",
    "pub const MAX_SEATS: u8 = 102; pub enum Code { HasHuman = 102, SeatTaken = 171 }",
    "enum Kind { A, B } enum Rarity { Rare = 171 } enum Code { HasHuman = 102, #[cfg(test)] Probe = 1, SeatTaken = 171 }",
    "const HAS_HUMAN: u8 = 102; const SEAT_TAKEN: u8 = 171; pub struct Fault { code: u8 }",
    'const errors = { "102": "HasHuman", "171": "SeatTaken" }',
    '{ "102": "HasHuman", "171": "seat taken" }',
    '{ "HasHuman": 102, "SeatTaken": 171 }',
  ])("may be %s", (text) => {
    const errors = [
      { code: 102, name: "HasHuman" },
      { code: 171, name: "SeatTaken" },
    ];
    expect(readErrorNames(text, "e")).toEqual({ errors, diagnostics: [] });
  });

  test("keeps docs, and reports each bad line", () => {
    const { errors, diagnostics } = readErrorNames("/// Sit elsewhere.\nA = 1\nA = 2\nC 3\nD = 256\nE = 5", "e");
    expect(errors).toEqual([
      { code: 1, name: "A", docs: ["Sit elsewhere."] },
      { code: 5, name: "E" },
    ]);
    expect(diagnostics.map(({ line }) => line)).toEqual([3, 4, 5]);
  });

  test("keeps the first of two names for one code, and warns", () => {
    const { errors, diagnostics } = readErrorNames("const NO_SEATS: u8 = 177;\nconst HAS_SEATS: u8 = 177;", "e");
    expect(errors).toEqual([{ code: 177, name: "NoSeats" }]);
    expect(diagnostics).toMatchObject([{ severity: "warning", line: 2, message: expect.stringContaining("NoSeats") }]);
  });

  test("warns where it names nothing", () => {
    expect(readErrorNames("pub struct Codes;", "e").diagnostics).toMatchObject([
      { message: "this file names no code" },
    ]);
  });

  test("is for one game of several, which --pallet chooses", () => {
    const metadata = twinRuntime(
      compileGame(readFileSync(inRoot("test/support/games/tally.sage"), "utf8"), "tally.sage"),
    ).metadata.get(15);
    const errors = { bytes: utf8("HasHuman = 102"), fileName: "errors.txt" };
    const naming = (bytes: Uint8Array, options: object) =>
      tryGenerate(bytes, "m", options).files.csharp.flatMap(({ path, text }) =>
        text.includes("HasHuman") ? path : [],
      );
    const chosen = { errors, pallets: ["harbour", "Balances"] };
    expect(naming(metadata, chosen).sort()).toEqual([
      expect.stringMatching(/^Harbour\/Game\./),
      expect.stringMatching(/^Harbour\/GameError\./),
    ]);
    const schema = tryGenerate(metadata, "m", chosen).files["json-schema"][0].text;
    expect(naming(utf8(schema), {})).toEqual(naming(metadata, chosen));
    for (const pallets of [[], ["all"], ["Sage", "Harbour"]]) {
      expect(messagesOf(metadata, "m", { errors, pallets })).toContain("exactly one of Sage, Harbour");
      expect(naming(metadata, { errors, pallets })).toHaveLength(4);
    }
  });
});

describe("a node's address", () => {
  /** A node that answers by `method params`, and refuses everything else. */
  async function serve(answers: Record<string, Uint8Array> | ((socket: WebSocket) => void)): Promise<string> {
    const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
    onTestFinished(() => server.close());
    server.on("connection", (socket) =>
      socket.on("message", (data) => {
        if (typeof answers === "function") return answers(socket);
        const { id, method, params } = JSON.parse(String(data));
        const bytes = answers[[method, ...params].join(" ")];
        socket.send(JSON.stringify(bytes ? { id, result: toHex(bytes) } : { id, error: { code: -32601 } }));
      }),
    );
    await once(server, "listening");
    return `ws://127.0.0.1:${(server.address() as AddressInfo).port}`;
  }

  test("gives the newest version that can be read", async () => {
    const address = await serve({
      "state_call Metadata_metadata_versions 0x": fromHex("0x100e0000000f00000011000000ffffffff"),
      "state_call Metadata_metadata_at_version 0x0f000000": some(rawOf(v15)),
      state_getMetadata: raw,
    });
    expect(toHex(await fetchMetadata(address))).toBe(toHex(rawOf(v15)));
  });

  test("falls back to state_getMetadata", async () => {
    expect(toHex(await fetchMetadata(await serve({ state_getMetadata: raw })))).toBe(toHex(raw));
  });

  test.each<[Parameters<typeof serve>[0], number, string]>([
    [() => {}, 300, "no answer in 300 ms"],
    [(socket) => socket.close(), 60_000, "the node closed the connection"],
    [(socket) => socket.send("<html>"), 60_000, "its answer is not JSON-RPC"],
    [{}, 60_000, "it does not answer state_getMetadata as a Substrate node does"],
  ])("a bad node ends in an error, which leaves out the key in its address (%#)", async (node, timeout, cause) => {
    const address = await serve(node);
    await expect(fetchMetadata(`${address}/secret-key`, timeout)).rejects.toThrow(`from ${address}: ${cause}.`);
  });
});
