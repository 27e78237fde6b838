// `Calls.Balances.TransferKeepAlive(…)`, `Storage.System.Account(…)`, `Events.Balances.Transfer` and `Errors.…`.
// A pallet is a nested class, so that one named System or Sage hides nothing from a game.
import type { Pallet, StorageItem } from "../../schema/chain.ts";
import { fieldsFingerprint, storageFingerprint } from "../../schema/fingerprint.ts";
import { type TypeId, type Types, type Variant, variantsOf } from "../../schema/types.ts";
import type { GeneratedFile } from "../input.ts";
import { accountSize, type Catalog } from "./catalog.ts";
import { type Context, csType, orNothing } from "./mapping.ts";
import { fieldNames } from "./members.ts";
import { CLASS_MEMBERS, camelCase, namePool, OBJECT_MEMBERS, pascalCase } from "./names.ts";
import { declareParameters, parameterPool, parametersOf, writeParameters } from "./parameters.ts";
import { type Declared, type Namespace, openScope } from "./scope.ts";
import {
  block,
  call,
  hexLiteral,
  type Lines,
  lambda,
  paragraphs,
  parameterDocs,
  quote,
  summary,
  tallLambda,
} from "./text.ts";
import { namesIn, planClass, structClass } from "./write-struct.ts";

export const PALLET_CLASSES = ["Calls", "Storage", "Events", "Errors"];

export function typesOfPallet(types: Types, pallet: Pallet): TypeId[] {
  const variants = [...variantsOf(types, pallet.calls), ...variantsOf(types, pallet.events)];
  return [
    ...variants.flatMap(({ fields }) => fields.map(({ type }) => type)),
    ...pallet.storage.flatMap(({ keys, value }) => [...keys.map(({ type }) => type), value]),
  ];
}

type Named<T> = T & { member: string };

/** The members of one static class, such as a pallet's part of one of `PALLET_CLASSES`. */
export interface Section {
  declared: Required<Declared>;
  write(context: Context): Lines[];
}

/** `whole` pallets get everything, and `errorsOnly` their errors. */
export function writePallets(
  catalog: Catalog,
  namespace: Namespace,
  whole: Pallet[],
  errorsOnly: Pallet[],
): GeneratedFile[] {
  const classes = namePool([...OBJECT_MEMBERS, ...PALLET_CLASSES]);
  const pallets = [...new Set([...whole, ...errorsOnly])];
  const classNames = pallets.map(({ name }) => classes.claim(pascalCase(name), "Pallet"));
  return pallets.flatMap((pallet, position) => {
    const className = classNames[position] as string;
    const sections = sectionsOf(catalog, pallet, className);
    return Object.entries(whole.includes(pallet) ? sections : { Errors: sections.Errors }).flatMap(([holder, part]) => {
      const nestedTypes = [...classNames, ...part.declared.nestedTypes];
      const scope = openScope(namespace, { ...part.declared, nestedTypes });
      const members = part.write({ catalog, scope });
      if (members.length === 0) return [];
      const inner = [
        ...summary([`The ${holder.toLowerCase()} of the pallet ${pallet.name}.`]),
        ...block(`public static partial class ${className}`, paragraphs(members)),
      ];
      return [scope.file(`Pallets/${className}.${holder}`, [block(`public static partial class ${holder}`, inner)])];
    });
  });
}

function sectionsOf(
  catalog: Catalog,
  pallet: Pallet,
  className: string,
): Record<string, Section> & { Errors: Section } {
  const section = <T extends { name: string }>(
    items: T[],
    suffix: string,
    write: (context: Context, pallet: Pallet, item: Named<T>) => Lines[],
  ): Section => {
    const names = namePool([...OBJECT_MEMBERS, className]);
    const named = items.map((item) => ({ ...item, member: names.claim(pascalCase(item.name), suffix) }));
    return {
      declared: { nestedTypes: [], members: named.map(({ member }) => member) },
      write: (context) => named.flatMap((item) => write(context, pallet, item)),
    };
  };
  return {
    Calls: section(variantsOf(catalog.types, pallet.calls), "Call", callMethod),
    Storage: section(pallet.storage, "Item", storageMembers),
    Events: eventSection(catalog, pallet.name, variantsOf(catalog.types, pallet.events), className, ({ fields }) =>
      fieldsFingerprint(catalog.types, fields),
    ),
    Errors: section(variantsOf(catalog.types, pallet.errors), "Error", (_context, _pallet, { member, name, docs }) => [
      [...summary(docs), `public const string ${member} = ${quote(name)};`],
    ]),
  };
}

function callMethod(context: Context, pallet: Pallet, { member, name, fields, docs }: Named<Variant>): Lines[] {
  const parameters = parametersOf(context, fields, parameterPool());
  const type = context.scope.type("SageCall");
  const method = call(`public static ${type} ${member}(${declareParameters(parameters).join(", ")}) => new ${type}`, [
    quote(pallet.name),
    quote(name),
    hexLiteral(fieldsFingerprint(context.catalog.types, fields)),
    tallLambda("writer", writeParameters(parameters)),
  ]);
  return [[...summary(docs, `The call ${name}.`), ...parameterDocs(parameters), ...method]];
}

/** A map has one overload for each number of leading keys. */
function storageMembers(context: Context, pallet: Pallet, item: Named<StorageItem>): Lines[] {
  const { catalog, scope } = context;
  const value = csType(context, item.value);
  const result = item.fallback ? { name: value.name, some: (read: string) => read } : orNothing(scope, value);
  const type = `${scope.type("StorageQuery")}<${result.name}>`;
  const names = parameterPool();
  const keyFields = item.keys.map(({ type }) => ({
    type,
    name: accountSize(catalog.types, type) ? "account" : undefined,
  }));
  const keys = fieldNames(catalog, keyFields, "Key").map((name, position) => ({
    name: names.claim(camelCase(name)),
    type: csType(context, keyFields[position]?.type as TypeId),
  }));
  const print = hexLiteral(storageFingerprint(catalog.types, item));
  return Array.from({ length: keys.length + 1 }, (_, left) => {
    const given = keys.slice(0, keys.length - left);
    const list = keys.length === 0 ? "" : `(${given.map((key) => `${key.type.name} ${key.name}`).join(", ")})`;
    const entries = `The entries of ${item.name}${given.length > 0 ? " under these keys" : ""}.`;
    return [
      ...(left === 0 ? summary(item.docs) : summary([entries])),
      ...call(`public static ${type} ${item.member}${list} => new ${type}`, [
        quote(pallet.name),
        quote(item.name),
        print,
        `reader => ${result.some(value.read("reader"))}`,
        ...given.map((key) => lambda("writer", key.type.write("writer", key.name))),
      ]),
    ];
  });
}

export function eventSection(
  catalog: Catalog,
  pallet: string,
  variants: Variant[],
  className: string,
  fingerprintOf: (event: Variant) => bigint,
): Section {
  const names = namePool([...CLASS_MEMBERS, className]);
  const events = variants
    .map((event) => ({ ...event, member: names.claim(pascalCase(event.name), "Kind") }))
    .map((event) => ({ ...event, plan: planClass(catalog, names.claim(`${event.member}Event`), event.fields) }));
  return {
    declared: {
      nestedTypes: events.map(({ plan }) => plan.name),
      members: events.flatMap(({ member, plan }) => [member, ...namesIn(catalog, plan)]),
    },
    write: (context) => [
      ...events.map((event) => {
        const { member, name, docs, plan } = event;
        const type = `${context.scope.type("EventKind")}<${plan.name}>`;
        const args = [quote(pallet), quote(name), hexLiteral(fingerprintOf(event)), `${plan.name}.Decode`];
        return [...summary(docs), ...call(`public static ${type} ${member} => new ${type}`, args)];
      }),
      ...events.map(({ name, plan }) => [...summary([`The fields of ${name}.`]), ...structClass(context, plan)]),
    ],
  };
}
