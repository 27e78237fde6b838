// `ensure!`, `fail!`, and Rust's own ways to stop.
import { suggest } from "../diagnostic.ts";
import { pascalCase } from "../names.ts";
import type { Expression } from "../rule-tree.ts";
import { BOOL, NEVER } from "../rule-types.ts";
import { Builder } from "./build.ts";
import { checkAs, refuse } from "./check-expression.ts";
import { checkAssertion } from "./check-test-steps.ts";
import { textOf } from "./print-tokens.ts";
import type { Scope } from "./scope.ts";
import type { ExpressionSyntax, SyntaxOf } from "./syntax.ts";

const MACROS = ["ensure", "fail", "matches", "vec"];

/** An error's name: `"NotYourTurn"`, `NotYourTurn` or `Error::NotYourTurn`. */
export function errorNameOf(syntax: ExpressionSyntax | undefined): string | undefined {
  return syntax?.kind === "text"
    ? syntax.value
    : syntax?.kind === "name" && !syntax.args
      ? syntax.name.text
      : undefined;
}

export function checkMacro(scope: Scope, syntax: SyntaxOf<"macro">): Expression {
  const b = Builder.at(scope, syntax);
  const { name, args } = syntax;
  const [first, second] = args;
  const failure = (error: ExpressionSyntax, docs: string[]): Expression => {
    const code = scope.checker.errors.codeFor(pascalCase(errorNameOf(error) ?? ""), docs, error);
    return b.node(NEVER, { kind: "fail", code });
  };
  if (name.text === "fail") {
    if (first && args.length === 1 && errorNameOf(first) !== undefined) return failure(first, []);
    return refuse(scope, syntax, "`fail!` takes an error's name", 'write `fail!("NotYourTurn")`');
  }
  if (name.text === "ensure") {
    if (!first || !second || args.length > 2 || errorNameOf(second) === undefined) {
      return refuse(
        scope,
        syntax,
        "`ensure!` takes a condition and an error's name",
        'write `ensure!(hp > 0, "Fainted")`',
      );
    }
    return b.if(b.not(checkAs(scope, first, BOOL)), failure(second, [`The move needs ${textOf(first, 200)}.`]));
  }
  if (name.text === "unreachable") return b.outOfRange("was reached");
  if (/^assert(_eq|_ne|_fails)?$/.test(name.text) && scope.kind === "test") return checkAssertion(scope, syntax);
  if (/^((debug_)?assert\w*|panic|todo|unimplemented)$/.test(name.text)) {
    const help = 'a rule fails with a name: `ensure!(condition, "Name")` or `fail!("Name")`';
    return refuse(scope, name, `\`${name.text}!\` does not work here`, help);
  }
  return refuse(scope, name, `unknown macro \`${name.text}!\``, suggest(name.text, MACROS));
}
