// What to say of a flag that a command does not have. A command's flags are those that its usage shows.
import { closestName } from "../schema/names.ts";

const flagsOf = (usage: string): string[] => [...new Set(usage.match(/(?<=--)[a-z][a-z-]*/g))];

/** The first flag that the usage does not show, without a value that `=` joins to it. */
export function findUnknownFlag(args: string[], usage: string): string | undefined {
  const known = flagsOf(usage).map((flag) => `--${flag}`);
  const flags = args.slice(0, args.includes("--") ? args.indexOf("--") : undefined).filter((arg) => /^-./.test(arg));
  return flags.map((flag) => flag.replace(/=.*/s, "")).find((flag) => !known.includes(flag));
}

/** Names only the command's own flags, so it cannot repeat a secret. */
export function adviseOnFlag(unknown: string, usage: string): string {
  const known = flagsOf(usage);
  const written = unknown.replace(/^-+/, "").toLowerCase();
  const starting = known.filter((flag) => written !== "" && flag.startsWith(written));
  const overlapping = known.filter((flag) => written.startsWith(flag) || flag.split("-").includes(written));
  const closest = closestName(written, known);
  const meant = starting.length > 0 ? starting : closest ? [closest] : overlapping;
  const spelled = (flags: string[]): string[] => flags.map((flag) => `\`--${flag}\``);
  if (meant.length > 0) return `Did you mean ${spelled(meant).join(" or ")}?`;
  return known.length > 0 ? `The options are ${spelled(known).join(", ")}.` : "This command has no options.";
}
