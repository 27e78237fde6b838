import type { Contender } from "./rig.ts";

export interface Spread {
  median: number;
  min: number;
  max: number;
  samples: number[];
}

export type Results = Partial<Record<Contender, Spread>>;

export interface Figure {
  name: string;
  unit: string;
  results: Results;
  /** Absent for a figure that only explains another. */
  target?: { text: string; measured?: string; isMet: boolean };
  /** For bench.json alone: what each of our runs spent the figure on. */
  profile?: unknown[];
}

export function spread(samples: number[]): Spread {
  const sorted = samples.toSorted((a, b) => a - b);
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return { median, min: sorted[0], max: sorted.at(-1), samples };
}

/** One measure, out of each contender's runs. */
export function resultsOf<Run>(runs: Partial<Record<Contender, Run[]>>, measure: (run: Run) => unknown): Results {
  return Object.fromEntries(
    Object.entries(runs).map(([contender, each]) => [contender, spread(each.map((run) => Number(measure(run))))]),
  );
}

export function atMost(name: string, unit: string, value: number, limit: number): Figure {
  const target = { text: limit === 0 ? "0" : `at most ${limit}`, isMet: value <= limit };
  return { name, unit, results: { sage: spread([value]) }, target };
}

/** Each baseline's median must be at least so many times ours. */
export function ahead(name: string, results: Results, ofPolkadotJs: number, ofPolkadotApi: number): Figure {
  const [js, api] = [results["polkadot-js"], results["polkadot-api"]].map(({ median }) => median / results.sage.median);
  const target = {
    text: `${ofPolkadotJs}× and ${ofPolkadotApi}× ahead`,
    measured: `${js.toFixed(1)}× and ${api.toFixed(1)}×`,
    isMet: js >= ofPolkadotJs && api >= ofPolkadotApi,
  };
  return { name, unit: "ms", results, target };
}

export const formatted = (value: number): string =>
  value.toLocaleString("en", { maximumFractionDigits: value < 100 ? 1 : 0 });

function cell(result: Spread | undefined): string {
  if (!result) return "";
  const { median, min, max } = result;
  return min === max ? formatted(median) : `${formatted(median)} (${formatted(min)}–${formatted(max)})`;
}

/** In Markdown, as docs/performance.md has it. */
export function table(figures: Figure[]): string {
  const rows = [
    ["Figure", "SAGE for Unity", "@polkadot/api", "polkadot-api", "Target", "Result"],
    ...figures.map(({ name, unit, results, target }) => [
      unit ? `${name}, ${unit}` : name,
      ...[results.sage, results["polkadot-js"], results["polkadot-api"]].map(cell),
      target?.text ?? "",
      target ? [target.isMet ? "met" : "MISSED", target.measured ?? []].flat().join(": ") : "",
    ]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const rule = widths.map((width) => "-".repeat(width));
  return rows
    .toSpliced(1, 0, rule)
    .map((row) => `| ${row.map((text, column) => text.padEnd(widths[column])).join(" | ")} |`)
    .join("\n");
}
