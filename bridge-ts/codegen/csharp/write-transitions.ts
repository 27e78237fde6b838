// The static class `Transitions`, whose methods build what `Sage.Transition` takes.
import type { GeneratedFile } from "../input.ts";
import type { Catalog } from "./catalog.ts";
import { fieldsOf } from "./flatten.ts";
import type { Context } from "./mapping.ts";
import { camelCase, namePool, OBJECT_MEMBERS } from "./names.ts";
import { declareParameters, parameterPool, parametersOf, writeParameters } from "./parameters.ts";
import { openScope, type Scope } from "./scope.ts";
import {
  block,
  call,
  endWith,
  type Lines,
  lambda,
  paragraphs,
  parameterDocs,
  quote,
  summary,
  tallLambda,
} from "./text.ts";
import type { Move, MoveInput } from "./transition-plan.ts";
import { type GamePlan, newLayout } from "./write-game.ts";

export function writeTransitions(catalog: Catalog, game: GamePlan): GeneratedFile {
  const names = namePool([...OBJECT_MEMBERS, "Transitions"]);
  const moves = game.moves.map((move) => ({ ...move, method: names.claim(move.method, "Transition") }));
  const scope = openScope(game.namespace, { members: moves.map(({ method }) => method) });
  const methods = moves.flatMap((move) => builders({ catalog, scope }, game, move));
  return scope.file("Transitions", [
    [
      ...summary(["The game's moves. Pass one to Sage.Transition."]),
      ...block("public static partial class Transitions", paragraphs(methods)),
    ],
  ]);
}

function builders(context: Context, game: GamePlan, move: Move): Lines[] {
  const { scope } = context;
  const names = parameterPool(...(move.inputs ? [] : ["inputs"]));
  const params = fieldsOf(move.flat).filter((field) => !move.inputs?.some((input) => input.field === field));
  const values = parametersOf(context, params, names);
  const extra = parametersOf(context, game.extra ? [{ name: "extra", type: game.extra.type }] : [], names);
  const inputs = (move.inputs ?? []).map((input) => ({ ...input, name: names.claim(camelCase(input.name)) }));
  const assetId = scope.type("AssetId");
  const method = (parameters: string[]): string =>
    `public static ${scope.type("SageTransition")} ${move.method}(${parameters.join(", ")}) =>`;

  const writeId = move.flat.steps.flatMap((step) => {
    if ("tag" in step) return [`writer.WriteU8(${step.tag})`];
    const shared = inputs.find(({ field }) => field === step.field);
    return shared
      ? [writeSharedInput(scope, shared)]
      : writeParameters(values.filter(({ field }) => field === step.field));
  });
  const build = (parameters: string[], ids: string[]): Lines => {
    const lines = call(`${method(parameters)} new ${scope.type("SageTransition")}`, [
      `${scope.receiver({ namespace: game.namespace, name: "Game" })}.Definition`,
      quote(move.name),
      newLayout(scope, "Transition", move.flat),
      tallLambda("writer", writeId),
      ...ids,
    ]);
    if (!game.extra) return lines;
    const layout = newLayout(scope, "Extra", game.extra);
    const open = [...lines.slice(0, -1), (lines.at(-1) as string).slice(0, -1)];
    return endWith(open, `.WithEncodedExtra(${layout}, ${lambda("writer", writeParameters(extra))});`);
  };

  const rest = declareParameters([...values, ...extra]);
  const docs = [
    ...summary(move.docs, `The transition ${move.name}.`),
    ...parameterDocs([...inputs, ...values, ...extra, ...(move.inputs ? [] : [{ name: "inputs" }])]),
  ];
  if (!move.inputs) return [[...docs, ...build([...rest, `params ${assetId}[] inputs`], ["inputs"])]];

  const declare = ({ name, isList }: MoveInput, type: string): string =>
    `${isList ? `${scope.type("IEnumerable")}<${type}>` : type} ${name}`;
  const byId = build([...inputs.map((input) => declare(input, assetId)), ...rest], assetIds(scope, inputs));
  if (inputs.length === 0) return [[...docs, ...byId]];
  const typed = inputs.map((input) => declare(input, scope.type(input.symbol)));
  const byAsset = call(`${method([...typed, ...rest])} ${move.method}`, [
    ...inputs.map((input) => idsOfAssets(scope, input)),
    ...values.map(({ name }) => name),
  ]);
  return [
    [...docs, ...byAsset],
    [...docs, ...byId],
  ];
}

function orThrow(scope: Scope, value: string, parameter = value): string {
  return `${value} ?? throw new ${scope.type("ArgumentNullException")}(nameof(${parameter}))`;
}

function idsOfAssets(scope: Scope, { name, isList }: MoveInput): string {
  if (!isList) return orThrow(scope, `${name}?.Id`, name);
  return `${scope.receiver("Enumerable")}.Select(${orThrow(scope, name)}, item => ${orThrow(scope, "item?.Id", name)})`;
}

function writeSharedInput(scope: Scope, { name, isList }: MoveInput): string {
  if (!isList) return `writer.WriteSharedInput(${name})`;
  return `writer.WriteList(${scope.receiver("Enumerable")}.ToList(${orThrow(scope, name)}), (w, item) => w.WriteSharedInput(item))`;
}

/** The arguments that become the call's `asset_ids`. */
function assetIds(scope: Scope, inputs: MoveInput[]): string[] {
  const listed = inputs.filter(({ field }) => !field);
  const singles = listed.filter(({ isList }) => !isList).map(({ name }) => name);
  const list = listed.find(({ isList }) => isList);
  if (!list) return singles;
  const linq = scope.receiver("Enumerable");
  const items = orThrow(scope, list.name);
  return [
    `${linq}.ToArray(${singles.length > 0 ? `${linq}.Concat(new[] { ${singles.join(", ")} }, ${items})` : items})`,
  ];
}
