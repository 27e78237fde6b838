// C# source as lists of lines. Users' text enters it only through `quote` and `summary`.

export type Lines = string[];

export function indent(lines: Lines): Lines {
  return lines.map((line) => (line === "" || line.startsWith("#") ? line : `    ${line}`));
}

export function block(head: string, body: Lines, close = "}"): Lines {
  return [head, "{", ...indent(body), close];
}

/** Puts a blank line between the parts that are not empty. */
export function paragraphs(parts: Lines[]): Lines {
  return parts.filter((part) => part.length > 0).flatMap((part, position) => (position > 0 ? ["", ...part] : part));
}

const LINE_WIDTH = 110;

/** A member with an expression for its body, on one line where that fits. */
export function arrow(head: string, expression: string): Lines {
  const line = `${head} => ${expression};`;
  return line.length <= LINE_WIDTH ? [line] : [`${head} =>`, ...indent([`${expression};`])];
}

/** `head(a, b);`, or one argument a line where that is too long. An argument may have several lines. */
export function call(head: string, args: (string | Lines)[]): Lines {
  const line = `${head}(${args.join(", ")});`;
  if (line.length <= LINE_WIDTH && args.every((arg) => typeof arg === "string")) return [line];
  const lines = args.flatMap((arg, position) =>
    endWith(typeof arg === "string" ? [arg] : arg, position < args.length - 1 ? "," : ");"),
  );
  return [`${head}(`, ...indent(lines)];
}

export function endWith(lines: Lines, ending: string): Lines {
  return [...lines.slice(0, -1), `${lines.at(-1)}${ending}`];
}

export function lambda(parameters: string, statements: string[]): string {
  if (statements.length === 1) return `${parameters} => ${statements[0]}`;
  return `${parameters} => { ${statements.map((statement) => `${statement}; `).join("")}}`;
}

/** A lambda as an argument of `call`, with one statement a line. */
export function tallLambda(parameters: string, statements: string[]): string | Lines {
  return statements.length <= 1 ? lambda(parameters, statements) : block(`${parameters} =>`, terminated(statements));
}

export function terminated(statements: string[]): Lines {
  return statements.map((statement) => `${statement};`);
}

const ESCAPES: Record<string, string> = { '"': '\\"', "\\": "\\\\", "\n": "\\n" };

export function quote(text: string): string {
  const escaped = (unit: string): string => ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `"${text.replace(/["\\]|[^ -~]/g, escaped)}"`;
}

export function hexLiteral(fingerprint: bigint): string {
  return `0x${fingerprint.toString(16).padStart(16, "0")}`;
}

/** Splits at everything that C# takes for the end of a line, and drops what XML cannot hold. */
export function docLines(docs: readonly string[] | undefined): string[] {
  const text = (docs ?? [])
    .join("\n")
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, "\n")
    .replace(/(?!\n)[\p{Cc}\p{Cs}\p{Bidi_Control}\ufffe\uffff]/gu, " ")
    .trim();
  return text === "" ? [] : text.split("\n").map((line) => line.trim());
}

function escapeXml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

export function summary(docs: readonly string[] | undefined, fallback?: string): Lines {
  const written = docLines(docs);
  const lines = (written.length > 0 ? written : docLines([fallback ?? ""])).map(escapeXml);
  if (lines.length <= 1) return lines.map((line) => `/// <summary>${line}</summary>`);
  return ["<summary>", ...lines, "</summary>"].map((line) => `/// ${line}`.trimEnd());
}

/** The compiler warns unless every parameter has a tag, or none has. */
export function parameterDocs(parameters: { name: string; docs?: string[] }[]): Lines {
  const texts = parameters.map(({ docs }) => escapeXml(docLines(docs).join(" ")));
  if (texts.every((text) => text === "")) return [];
  return parameters.map(
    ({ name }, position) => `/// <param name="${name.replace("@", "")}">${texts[position]}</param>`,
  );
}
