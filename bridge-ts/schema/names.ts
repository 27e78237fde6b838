/** `eat_fish`, `eat fish` and `eatFish` give `EatFish`. The result is an identifier, or empty. */
export function pascalCase(name: string): string {
  const words = name.match(/[\p{L}\p{Nd}][\p{L}\p{Mn}\p{Mc}\p{Nd}]*/gu) ?? [];
  const joined = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
  return /^\p{Nd}/u.test(joined) ? `_${joined}` : joined;
}

export function isIdentifier(name: string): boolean {
  return /^[\p{L}_][\p{L}\p{Mn}\p{Mc}\p{Nd}_]*$/u.test(name);
}

/** Takes `name`, or else the first of `name2`, `name3` and so on that is free. */
export function claimName(taken: Set<string>, name: string, separator = ""): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name}${separator}${count}`;
  taken.add(free);
  return free;
}

/** The candidate that `name` is most likely a slip for. */
export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > 64) return undefined;
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase(), bestDistance);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** Two swapped letters count as one edit. Gives up once the distance must be `limit` or more. */
function editDistance(left: string, right: string, limit: number): number {
  const rows = [Array.from({ length: right.length + 1 }, (_, column) => column)];
  const cell = (row: number, column: number): number => rows[row]?.[column] ?? Infinity;
  for (let row = 1; row <= left.length; row++) {
    const cells = [row];
    rows.push(cells);
    for (let column = 1; column <= right.length; column++) {
      const replace = cell(row - 1, column - 1) + Number(left[row - 1] !== right[column - 1]);
      const swapped = left[row - 1] === right[column - 2] && left[row - 2] === right[column - 1];
      const swap = swapped ? cell(row - 2, column - 2) + 1 : Infinity;
      cells.push(Math.min(replace, swap, cell(row - 1, column) + 1, cell(row, column - 1) + 1));
    }
    if (cells.every((distance) => distance >= limit)) return limit;
  }
  return cell(left.length, right.length);
}

/** `EatFish`, `eatFish` and `HTTPServer` give `eat_fish`, `eat_fish` and `http_server`. */
export function snakeCase(name: string): string {
  return name.replace(/(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, "_").toLowerCase();
}
