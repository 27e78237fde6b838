// `minimum` and `maximum` do not apply to a string of digits, so its range is spelled as a pattern.
import type { Range } from "../../schema/types.ts";

export function digitRangePattern({ min, max }: Range): string {
  const signs = [
    ...(min < 0n ? [`-0*(${magnitudes(max < 0n ? -max : 0n, -min)})`] : []),
    ...(max >= 0n ? [`0*(${magnitudes(min > 0n ? min : 0n, max)})`] : []),
  ];
  return `^(${signs.join("|")})$`;
}

/** Covers the range with blocks that are a fixed prefix, one digit from a span, and then any digits. */
function magnitudes(min: bigint, max: bigint): string {
  const blocks: string[] = [];
  for (let from = min; from <= max; ) {
    let free = 0;
    let step = 1n;
    while (from > 0n && from % (step * 10n) === 0n && from + step * 10n - 1n <= max) {
      free++;
      step *= 10n;
    }
    const first = (from / step) % 10n;
    const fitting = (max - from + 1n) / step;
    const last = first + fitting > 10n ? 9n : first + fitting - 1n;
    const prefix = from / step / 10n || "";
    blocks.push(`${prefix}${first === last ? first : `[${first}-${last}]`}${free > 0 ? `[0-9]{${free}}` : ""}`);
    from += (last - first + 1n) * step;
  }
  return blocks.join("|");
}
