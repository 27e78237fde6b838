// Keeps out of the bundles what they would carry and never use.
import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import ts from "typescript";

/** Left to itself, polkadot-js carries 170 kB of WebAssembly for work that the noble libraries do here. */
const withoutWasmCrypto: Plugin = {
  name: "without-wasm-crypto",
  setup({ onLoad, onResolve, resolve }) {
    onResolve({ filter: /^@polkadot\/wasm-crypto-init$/ }, ({ path, kind, resolveDir }) =>
      resolve(`${path}/none`, { kind, resolveDir }),
    );
    // This module starts the WebAssembly on import, and prints "FATAL" when there is none.
    onLoad({ filter: /util-crypto[\\/]bundleInit\.js$/ }, () => ({ contents: "" }));
  },
};

/** The logger of polkadot-js takes all of bn.js to ask whether a value is one of its numbers. None is logged here. */
const withoutLoggedBigNumbers: Plugin = {
  name: "without-logged-big-numbers",
  setup({ onLoad, onResolve }) {
    const namespace = "no-big-numbers";
    onResolve({ filter: /^\.\/is\/bn\.js$/ }, ({ path, importer }) =>
      /@polkadot[\\/]util[\\/]logger\.js$/.test(importer) ? { path, namespace } : undefined,
    );
    onLoad({ filter: /./, namespace }, () => ({ contents: "export const isBn = () => false;" }));
  },
};

/** The protocol's documentation is for the C# that is generated from it. */
const withoutProtocolDocs: Plugin = {
  name: "without-protocol-docs",
  setup({ onLoad }) {
    onLoad({ filter: /bridge-ts[\\/]protocol[\\/](areas[\\/].*|error-codes)\.ts$/ }, ({ path }) => {
      const source = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
      const docs: ts.Node[] = [];
      const visit = (node: ts.Node): void => {
        if (isDocumentation(node)) docs.push(node);
        ts.forEachChild(node, visit);
      };
      visit(source);
      const blank = (text: string, node: ts.Node): string => `${text.slice(0, node.pos)}""${text.slice(node.end)}`;
      return { contents: docs.reduceRight(blank, source.text), loader: "ts" };
    });
  },
};

/** The text after the first argument of `doc`, `record` or `choice`, and the one beside a choice's number. */
function isDocumentation(node: ts.Node): boolean {
  if (!ts.isStringLiteral(node)) return false;
  const { parent } = node;
  const isCallOf = (call: ts.Node, names: RegExp): call is ts.CallExpression =>
    ts.isCallExpression(call) && names.test(call.expression.getText());
  if (ts.isArrayLiteralExpression(parent)) return isCallOf(parent.parent.parent.parent, /^choice$/);
  return isCallOf(parent, /^(doc|record|choice)$/) && parent.arguments[0] !== node;
}

export const sizePlugins: Plugin[] = [withoutWasmCrypto, withoutLoggedBigNumbers, withoutProtocolDocs];
