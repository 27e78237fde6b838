// The classes `Game`, `GameError`, `Filters` and `Rankers`.
import type { AssetRule, GameError } from "../../schema/game.ts";
import { claimName, pascalCase as variantName } from "../../schema/names.ts";
import type { TypeId } from "../../schema/types.ts";
import type { GeneratedFile } from "../input.ts";
import { type AssetClass, leavesOf } from "./asset-plan.ts";
import { namePool, OBJECT_MEMBERS, pascalCase } from "./names.ts";
import { type Namespace, openScope, type Scope, type TypeSymbol } from "./scope.ts";
import { arrow, block, call, endWith, hexLiteral, indent, type Lines, paragraphs, quote, summary } from "./text.ts";
import type { Move } from "./transition-plan.ts";
import { enumBlock } from "./write-enum.ts";

interface Layout {
  fingerprint: bigint;
  path: string[];
}

/** One SAGE pallet, from a game file or from metadata. */
export interface GamePlan {
  namespace: Namespace;
  name: string;
  pallet: string;
  /** The game file, from which the devnet is built. */
  source?: string;
  assetType: TypeId;
  assets: AssetClass[];
  moves: Move[];
  /** Absent where it has no bytes. */
  extra?: Layout & { type: TypeId };
  errors: GameError[];
  /** The class of a game file's `config!`, and the fingerprint of the storage that holds it. */
  config?: { symbol: TypeSymbol; fingerprint: bigint };
}

export const GAME_CLASSES = ["Game", "GameError", "Transitions", "Filters", "Rankers"];

export function newLayout(scope: Scope, role: "Asset" | "Transition" | "Extra", { fingerprint, path }: Layout): string {
  const args = [`${scope.receiver("LayoutRole")}.${role}`, hexLiteral(fingerprint), ...path.map(quote)];
  return `new ${scope.type("TypeLayout")}(${args.join(", ")})`;
}

export function writeGame(game: GamePlan): GeneratedFile {
  const scope = openScope(game.namespace);
  const endpoint = scope.type("SageEndpoint");
  const sageGame = scope.type("SageGame");
  const layouts = [
    ...leavesOf(game.assets).map(({ flat }) => newLayout(scope, "Asset", flat)),
    ...game.moves.map(({ flat }) => newLayout(scope, "Transition", flat)),
    ...(game.extra ? [newLayout(scope, "Extra", game.extra)] : []),
  ];
  const errorNames = game.errors.map(({ code, name }) => `[${code}] = ${quote(name)},`);
  const members = [
    game.source === undefined ? [] : sourceConstant(game.source),
    [
      ...summary(["What the client needs to know of this game."]),
      ...call(`public static ${sageGame} Definition { get; } = new ${sageGame}`, [
        `name: ${quote(game.name)}`,
        `pallet: ${quote(game.pallet)}`,
        `source: ${game.source === undefined ? "null" : "Source"}`,
        block(
          `layouts: new ${scope.type("TypeLayout")}[]`,
          layouts.map((layout) => `${layout},`),
        ),
        errorNames.length === 0
          ? "errorNames: null"
          : block(`errorNames: new ${scope.type("Dictionary")}<byte, string>`, errorNames),
      ]),
    ],
    game.source === undefined
      ? []
      : [
          ...summary(["A development chain that runs this game in the browser, and starts afresh with the page."]),
          ...arrow(`public static ${endpoint} Devnet`, "Definition.Devnet"),
        ],
    [
      ...summary(["The endpoints of Project Settings, for Play mode or for a build. With none there, the devnet."]),
      ...arrow(`public static ${endpoint} FromSettings`, "Definition.FromSettings"),
    ],
    [
      ...summary(["Nodes that run this game. Connecting checks the generated code against them."]),
      ...arrow(`public static ${endpoint} At(params string[] urls)`, "Definition.At(urls)"),
    ],
    configQuery(scope, game),
  ];
  return scope.file("Game", [
    [
      ...summary([`The game ${game.name}. Pass one of its endpoints to Sage.Connect.`]),
      ...block("public static partial class Game", paragraphs(members)),
    ],
  ]);
}

function configQuery(scope: Scope, { config }: GamePlan): Lines {
  if (!config) return [];
  const type = `${scope.type("StorageQuery")}<${scope.type(config.symbol)}>`;
  const args = [
    '"@sage"',
    '"TransitionConfigStore"',
    hexLiteral(config.fingerprint),
    `${scope.receiver(config.symbol)}.Decode`,
  ];
  return [
    ...summary(["The config that the chain has now. Pass it to Sage.Chain.Storage or WatchStorage."]),
    ...call(`public static ${type} Config => new ${type}`, args),
  ];
}

function sourceConstant(source: string): Lines {
  const lines = source.split(/(?<=\n)/).map((line, position) => `${position > 0 ? "+ " : ""}${quote(line)}`);
  return ["private const string Source =", ...indent(endWith(lines, ";"))];
}

export function writeGameError({ namespace, errors }: GamePlan): GeneratedFile[] {
  if (errors.length === 0) return [];
  const names = namePool();
  const variants = errors.map(({ code, name, docs }) => ({ csName: names.claim(pascalCase(name)), index: code, docs }));
  const docs = summary(["Why the game's rules refused a transition. Cast SageError.GameCode to it."]);
  return [openScope(namespace).file("GameError", [[...docs, ...enumBlock("GameError", variants)]])];
}

/** On the devnet, a filter or a ranker is a variant that is named after its rule. */
export function writeRules(namespace: Namespace, holder: "Filters" | "Rankers", rules: AssetRule[]): GeneratedFile[] {
  if (rules.length === 0) return [];
  const scope = openScope(namespace);
  const names = namePool([...OBJECT_MEMBERS, holder]);
  const variants = new Set<string>();
  const members = rules.map(({ name, asset, docs }) => [
    ...summary(docs, `Applies to ${asset}.`),
    ...arrow(
      `public static ${scope.type("SageValue")} ${names.claim(pascalCase(name), "Rule")}`,
      quote(claimName(variants, variantName(name))),
    ),
  ]);
  const purpose =
    holder === "Filters" ? "Which assets may be traded or transferred." : "How a tournament ranks assets.";
  return [
    scope.file(holder, [
      [...summary([purpose]), ...block(`public static partial class ${holder}`, paragraphs(members))],
    ]),
  ];
}
