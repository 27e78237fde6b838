// C# 9 for a game file or a chain: classes that read and write their own SCALE, with no reflection.
import type { GeneratedFile, GeneratorInput } from "../input.ts";
import type { Catalog, Declaration } from "./catalog.ts";
import { checkNamespace, pascalCase } from "./names.ts";
import type { Plan } from "./plan.ts";
import { planChain } from "./plan-chain.ts";
import { planGame } from "./plan-game.ts";
import { SDK_NAMES } from "./sdk-names.ts";
import { writeAsset } from "./write-assets.ts";
import { writeDataEnum } from "./write-data-enum.ts";
import { writeEnum } from "./write-enum.ts";
import { writeGame, writeGameError, writeRules } from "./write-game.ts";
import { writePallets } from "./write-pallets.ts";
import { writeRuleClasses } from "./write-rule-classes.ts";
import { writeStruct } from "./write-struct.ts";
import { writeTransitions } from "./write-transitions.ts";

export interface CSharpOptions {
  /** The game's or the chain's name, by default. */
  namespace?: string;
}

export function writeCSharp(input: GeneratorInput, options: CSharpOptions = {}): GeneratedFile[] {
  const { catalog, root, games, pallets, used, ruleValues } = planFor(input, options);
  const files = [
    ...games.flatMap((game) => [
      writeGame(game),
      writeTransitions(catalog, game),
      ...writeGameError(game),
      ...game.assets.flatMap((asset) => writeAsset(catalog, game.assetType, asset)),
    ]),
    ...[...used].flatMap((id) => writeDeclaration(catalog, catalog.declarations.get(id))),
  ];
  if (input.kind === "game") {
    files.push(...writeRules(root, "Filters", input.game.filters), ...writeRules(root, "Rankers", input.game.rankers));
    if (ruleValues) files.push(...writeRuleClasses(catalog, root, input.game, ruleValues));
  } else {
    const ofGames = input.chain.pallets.filter(({ name }) => games.some(({ pallet }) => pallet === name));
    files.push(...writePallets(catalog, root, pallets, ofGames));
  }
  return withPortablePaths(files);
}

const LIBRARY_NAMESPACES = ["System", "UnityEngine", "UnityEditor", "Unity", "SageUnity"];

function planFor(input: GeneratorInput, { namespace }: CSharpOptions): Plan {
  const plan = (name: string): Plan => (input.kind === "game" ? planGame(input.game, name) : planChain(input, name));
  if (namespace !== undefined) {
    checkNamespace(namespace);
    return plan(namespace);
  }
  // In a game's script a namespace hides a class of its name, so player.sage cannot give Player.Player.
  let name = pascalCase(input.kind === "game" ? input.game.name : input.name);
  for (;;) {
    const planned = plan(name);
    if (!planned.root.names.has(name) && !SDK_NAMES.has(name) && !LIBRARY_NAMESPACES.includes(name)) return planned;
    name = name.endsWith("Game") ? `My${name}` : `${name}Game`;
  }
}

function writeDeclaration(catalog: Catalog, declaration: Declaration | undefined): GeneratedFile[] {
  switch (declaration?.kind) {
    case "struct":
      return [writeStruct(catalog, declaration)];
    case "enum":
      return [writeEnum(catalog, declaration)];
    case "dataEnum":
      return [writeDataEnum(catalog, declaration)];
    default:
      return [];
  }
}

/** Windows and macOS ignore case, Windows keeps some names for devices, and Unity gives some folders a meaning. */
function withPortablePaths(files: GeneratedFile[]): GeneratedFile[] {
  const counts = new Map<string, number>();
  return files.map(({ path, text }) => {
    const safe = path.replace(/(?<=^|\/)(?:(?:con|prn|aux|nul|com\d|lpt\d)(?=[./])|(?:editor|plugins)(?=\/))/gi, "$&_");
    const count = (counts.get(safe.toLowerCase()) ?? 0) + 1;
    counts.set(safe.toLowerCase(), count);
    return { path: count === 1 ? safe : safe.replace(/\.g\.cs$/, `.${count}.g.cs`), text };
  });
}
