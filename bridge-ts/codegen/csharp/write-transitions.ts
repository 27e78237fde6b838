// The static class `Transitions`, whose methods build what `Sage.Transition` takes.
import type { GeneratedFile } from "../input.ts";
import type { Catalog } from "./catalog.ts";
import { fieldsOf } from "./flatten.ts";
import type { Context } from "./mapping.ts";
import { camelCase, namePool, OBJECT_MEMBERS } from "./names.ts";
import { declareParameters, parameterPool, parametersOf, writeParameters } from "./parameters.ts";
import { openScope } from "./scope.ts";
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
import type { Move } from "./transition-plan.ts";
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
  const values = parametersOf(context, fieldsOf(move.flat), names);
  const extra = parametersOf(context, game.extra ? [{ name: "extra", type: game.extra.type }] : [], names);
  const inputs = (move.inputs ?? []).map((symbol) => ({ symbol, name: names.claim(camelCase(symbol.name)) }));
  const assetId = scope.type("AssetId");
  const method = (parameters: string[]): string =>
    `public static ${scope.type("SageTransition")} ${move.method}(${parameters.join(", ")}) =>`;

  const writeId = move.flat.steps.flatMap((step) =>
    "tag" in step
      ? [`writer.WriteU8(${step.tag})`]
      : writeParameters(values.filter(({ field }) => field === step.field)),
  );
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

  const byId = build(
    [...inputs.map(({ name }) => `${assetId} ${name}`), ...rest],
    inputs.map(({ name }) => name),
  );
  if (inputs.length === 0) return [[...docs, ...byId]];
  const typed = inputs.map(({ symbol, name }) => `${scope.type(symbol)} ${name}`);
  const byAsset = call(`${method([...typed, ...rest])} ${move.method}`, [
    ...inputs.map(({ name }) => `${name}?.Id ?? throw new ${scope.type("ArgumentNullException")}(nameof(${name}))`),
    ...values.map(({ name }) => name),
  ]);
  return [
    [...docs, ...byAsset],
    [...docs, ...byId],
  ];
}
