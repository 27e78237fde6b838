// Chain values as text.
import type { ChainInfo } from "../../protocol/areas/client.ts";
import { toHex } from "../../schema/bytes.ts";
import { isRecord, isVariant, type Value } from "../../schema/value.ts";

const LONGEST_TEXT = 300;

export const shorten = (text: string): string => (text.length > 14 ? `${text.slice(0, 6)}…${text.slice(-6)}` : text);

/** Cut off, never rounded up, after four digits of the fraction that are not leading zeros. */
export function formatAmount(amount: bigint, { tokenDecimals, tokenSymbol }: ChainInfo): string {
  const unit = 10n ** BigInt(tokenDecimals);
  const digits = String(amount % unit).padStart(tokenDecimals, "0");
  const fraction = digits.slice(0, 4 + (amount < unit ? digits.search(/[1-9]|$/) : 0)).replace(/0+$/, "");
  return `${(amount / unit).toLocaleString("en")}${fraction && `.${fraction}`} ${tokenSymbol}`;
}

/** Games keep names in bytes, so bytes that are plainly text are shown as text. */
function formatBytes(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes).replace(/\0+$/, "");
  return text.length > 2 && !/[\p{Cc}\ufffd]/u.test(text) ? JSON.stringify(text) : toHex(bytes);
}

function formatWhole(value: Value): string {
  if (value === null) return "None";
  if (value instanceof Uint8Array) return formatBytes(value);
  if (Array.isArray(value)) return `[${value.slice(0, LONGEST_TEXT).map(formatWhole).join(", ")}]`;
  if (isVariant(value)) return value.value === null ? value.$variant : `${value.$variant}(${formatWhole(value.value)})`;
  if (!isRecord(value)) return String(value);
  const fields = Object.entries(value).map(([name, field]) => `${name}: ${formatWhole(field)}`);
  return `{ ${fields.join(", ")} }`;
}

export function formatValue(value: Value): string {
  const text = formatWhole(value);
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

/** The innermost variant that says what an asset or a transition is, and the fields met on the way to it. */
export function flatten(value: Value, isTop = true): { kind?: string; fields: [string, Value][] } {
  if (isVariant(value)) {
    const { kind = value.$variant, fields } = flatten(value.value, false);
    return { kind, fields };
  }
  if (!isRecord(value)) return { fields: value === null ? [] : [["value", value]] };
  const fields = Object.entries(value);
  // Below the top, only a field that holds nothing but further choices leads on. Any other is the asset's own.
  const leadsOn = ([name, field]: [string, Value]): boolean =>
    isVariant(field) && (name.endsWith("variant") || (isTop && field.value !== null));
  const spine = fields.find(leadsOn);
  if (!spine) return { fields };
  const inner = flatten(spine[1], false);
  return { kind: inner.kind, fields: [...fields.filter((each) => each !== spine), ...inner.fields] };
}
