// The one place where an input's bytes become text.
import type { Diagnostic } from "./diagnostic.ts";

export interface DecodedText {
  /** With no byte-order mark, and `\n` for every line ending. */
  text: string;
  diagnostics: Diagnostic[];
}

/** UTF-8 and UTF-16 are recognised. Anything else is read as `codePage`, or with a warning as Windows-1252. */
export function decodeText(bytes: Uint8Array, file: string, codePage?: string): DecodedText {
  const unicode = detectUtf16(bytes) ?? "utf-8";
  const text = tryDecode(bytes, unicode);
  if (text !== undefined && !text.includes("\0")) return { text: tidy(text), diagnostics: [] };
  if (unicode !== "utf-8" || bytes.includes(0)) {
    const help = "give a game file, a JSON Schema or runtime metadata; save text as UTF-8";
    return { text: "", diagnostics: [{ severity: "error", file, message: "the file is not text", help }] };
  }
  const body = bytes.subarray(bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0);
  const legacy = codePage ? tryDecode(body, codePage) : decodeMixed(body);
  if (legacy === undefined) {
    const help = "name its code page as a browser would, such as windows-1251 or shift_jis";
    const message = `the file cannot be read as ${codePage}`;
    return { text: "", diagnostics: [{ severity: "error", file, message, help }] };
  }
  const tidied = tidy(legacy);
  return { text: tidied, diagnostics: codePage ? [] : [guessedCodePage(body, tidied, file)] };
}

function detectUtf16([first, second]: Uint8Array): string | undefined {
  // With no mark, the first character is ASCII in every format read here.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return undefined;
}

/** Some releases of Node read Windows-1252 as Latin-1, which has control characters in place of these. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    const text = decoder.decode(bytes);
    if (decoder.encoding !== "windows-1252") return text;
    return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80));
  } catch {
    return undefined;
  }
}

/** Line by line, since one pasted line can bring a code page into a file that is otherwise UTF-8. */
function decodeMixed(bytes: Uint8Array): string {
  const lines: (string | undefined)[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    const line = bytes.subarray(start, end);
    lines.push(tryDecode(line, "utf-8") ?? tryDecode(line, "windows-1252"));
  }
  return lines.join("");
}

function tidy(text: string): string {
  return text.replace(/^\ufeff+/, "").replace(/\r\r?\n?/g, (ending) => (ending === "\r\r" ? "\n\n" : "\n"));
}

function guessedCodePage(bytes: Uint8Array, text: string, file: string): Diagnostic {
  const asUtf8 = tidy(new TextDecoder().decode(bytes)).split("\n");
  const row = asUtf8.findIndex((line) => line.includes("\ufffd"));
  const sourceLine = text.split("\n")[row] ?? "";
  return {
    severity: "warning",
    message: "the file is not UTF-8, so it was read as Windows-1252",
    help: "if this line looks wrong, save the file as UTF-8, or name its code page with --encoding",
    file,
    line: row + 1,
    column: (asUtf8[row]?.indexOf("\ufffd") ?? 0) + 1,
    sourceLine,
  };
}
