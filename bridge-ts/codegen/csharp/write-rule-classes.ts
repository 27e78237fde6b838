// What only a game file gives: the classes `Constants`, `Events`, `Hashes` and `Indexes`.
import { fieldsFingerprint } from "../../schema/fingerprint.ts";
import type { GameModel } from "../../schema/game.ts";
import { pascalCase as variantName } from "../../schema/names.ts";
import { type Field, type TypeId, typeAt, variantsOf } from "../../schema/types.ts";
import type { GeneratedFile } from "../input.ts";
import type { HashCall, NamedValue, RuleValues } from "../rule-values.ts";
import { type AddedClass, memberForEach, writeAddedClass } from "./added-classes.ts";
import type { Catalog } from "./catalog.ts";
import { literal } from "./literals.ts";
import { type Context, csType } from "./mapping.ts";
import { pascalCase } from "./names.ts";
import { declareParameters, parameterPool, parametersOf, writeParameters } from "./parameters.ts";
import type { Namespace } from "./scope.ts";
import { arrow, block, call, hexLiteral, type Lines, lambda, quote, summary, tallLambda } from "./text.ts";
import { eventSection } from "./write-pallets.ts";

export function writeRuleClasses(
  catalog: Catalog,
  root: Namespace,
  game: GameModel,
  { constants, hashes }: RuleValues,
): GeneratedFile[] {
  const classes = [constantsClass(constants), eventsClass(catalog, game), hashesClass(hashes), indexesClass(game)];
  return classes.flatMap((added) => writeAddedClass(catalog, root, added));
}

function constantsClass(constants: NamedValue[]): AddedClass | undefined {
  const plan = memberForEach(constants, ({ name }) => constantName(name), constantMember);
  return constants[0] && { name: "Constants", docs: "The game file's constants.", plan };
}

/** `SIDE` gives `Side`, and `Board::MAX_LOG` gives `BoardMaxLog`. */
function constantName(name: string): string {
  return name
    .split("::")
    .map((part) => pascalCase(part === part.toUpperCase() ? part.toLowerCase() : part))
    .join("");
}

/** What C# cannot make a `const` is made anew for each use, so that nobody can change it. */
function constantMember(context: Context, name: string, { type, value, docs }: NamedValue): Lines {
  const typeName = csType(context, type).name;
  const expression = literal(context, type, value);
  const isConst =
    /^(bool|string|s?byte|u?short|u?int|u?long)$/.test(typeName) ||
    context.catalog.declarations.get(type)?.kind === "enum";
  const member = isConst
    ? [`public const ${typeName} ${name} = ${expression};`]
    : arrow(`public static ${typeName} ${name}`, expression);
  return [...summary(docs), ...member];
}

function eventsClass(catalog: Catalog, { types, eventType }: GameModel): AddedClass | undefined {
  const events = variantsOf(types, eventType);
  // On chain they are the variants of the one field of the companion pallet's event `Game`.
  const print = fieldsFingerprint(types, [{ type: eventType }]);
  const plan: AddedClass["plan"] = (className) => eventSection(catalog, "@game", events, className, () => print);
  return (
    events[0] && { name: "Events", docs: "What the game's rules emit. Pass one to EventsOf or WatchEvents.", plan }
  );
}

function hashesClass(calls: HashCall[]): AddedClass | undefined {
  const distinct = new Map(calls.map((each) => [`${each.args.map(({ type }) => type)} ${each.owner}`, each]));
  const plan = memberForEach([...distinct.values()], ({ owner }) => pascalCase(owner), hashMethod);
  return calls[0] && { name: "Hashes", docs: "The hashes that the game's rules compute.", plan };
}

/** Typed, because a number of another width would give other bytes, and so another hash. */
function hashMethod(context: Context, name: string, { owner, text, args }: HashCall): Lines {
  const { scope } = context;
  const parameters = parametersOf(context, args, parameterPool("client", "encoded"));
  const list = [...declareParameters(parameters), `${scope.type("SageClient")} client = null`].join(", ");
  const bytes = call(`byte[] encoded = ${scope.receiver("ScaleWriter")}.Encode`, [
    tallLambda("writer", writeParameters(parameters)),
  ]);
  return [
    ...summary([`What ${text} gives in ${owner}.`]),
    ...block(`public static ${scope.type("SageOperation")}<byte[]> ${name}(${list})`, [
      ...bytes,
      `return (client ?? ${scope.receiver("Sage")}.Client).Keys.Hash(${scope.receiver("SageHash")}.Blake2b256, encoded);`,
    ]),
  ];
}

interface IndexedField {
  /** Its variant of the companion pallet's `IndexKey`. */
  variant: string;
  asset: TypeId;
  field: Field;
}

function indexesClass({ assets, types }: GameModel): AddedClass | undefined {
  const indexed = assets.flatMap(({ name, type: asset }) => {
    const struct = typeAt(types, asset);
    return (struct.kind === "struct" ? struct.fields : []).flatMap((field): IndexedField[] =>
      field.index === undefined ? [] : [{ variant: `${name}By${variantName(field.index)}`, asset, field }],
    );
  });
  const plan = memberForEach(indexed, ({ variant }) => pascalCase(variant), indexMethod);
  return (
    indexed[0] && { name: "Indexes", docs: "The assets whose indexed field has a value, whoever owns them.", plan }
  );
}

function indexMethod(context: Context, name: string, { variant, asset, field }: IndexedField): Lines {
  const assetClass = csType(context, asset).name;
  const result = `${context.scope.type("AssetIndex")}<${assetClass}>`;
  const parameters = parametersOf(context, [field], parameterPool());
  return [
    ...summary([`Each ${assetClass} whose ${field.name} is this value.`]),
    ...call(`public static ${result} ${name}(${declareParameters(parameters)}) => new ${result}`, [
      quote(variant),
      hexLiteral(fieldsFingerprint(context.catalog.types, [{ type: field.type }])),
      lambda("writer", writeParameters(parameters)),
    ]),
  ];
}
