// Random game files that are always valid.
import fc from "fast-check";

const INTEGERS = ["u8", "u16", "u32", "u64", "u128", "i8", "i16", "i32", "i64", "i128"];

function typeOver(named: string[]): fc.Arbitrary<string> {
  return fc.letrec<{ type: string }>((tie) => ({
    type: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...INTEGERS, "bool", "String", "AccountId", ...named, ...named),
      tie("type").map((item) => `Vec<${item}>`),
      tie("type").map((inner) => `Option<${inner}>`),
      fc.tuple(tie("type"), fc.nat(3)).map(([item, length]) => `[${item}; ${length}]`),
      fc.array(tie("type"), { maxLength: 3 }).map((items) => `(${items.map((item) => `${item},`).join("")})`),
      fc.tuple(tie("type"), tie("type")).map(([key, value]) => `BTreeMap<${key}, ${value}>`),
    ),
  })).type;
}

const docs = fc.constantFrom("", "", "/// Plain.\n", '/// One */ "two"\n///\n///   <three> \\\n', "///\n");

function fieldsOver(named: string[], withNames: boolean): fc.Arbitrary<string> {
  const ranged = fc
    .tuple(
      fc.constantFrom(...INTEGERS),
      fc.constantFrom("(0..=100)", "(3..)", "(..9)", "(0..=127)"),
      fc.constantFrom("T", "T", "Option<T>", "Vec<Option<T>>", "[T; 2]"),
    )
    .map(([type, range, holder]) => [`/// Bounded ${range}\n`, holder.replace("T", type)]);
  const attribute = fc.constantFrom("", "", '#[validate(func = "a::b")]', withNames ? "#[metadata]" : "");
  const field = fc.tuple(fc.oneof(ranged, fc.tuple(docs, typeOver(named))), attribute);
  return fc.array(field, { maxLength: 3 }).map((fields) => {
    const lines = fields.map(([[doc, type], mark], at) => `\n${doc}${mark} ${withNames ? `f${at}:` : ""} ${type},`);
    return withNames ? `{${lines.join("")}}` : `(${lines.join("")})`;
  });
}

function fieldType(name: string, named: string[]): fc.Arbitrary<string> {
  const body = fc.boolean().chain((withNames) => fieldsOver(named, withNames));
  const variants = fc.array(fc.tuple(docs, fc.oneof(fc.constant(""), body), fc.boolean()), {
    minLength: 1,
    maxLength: 3,
  });
  return fc.oneof(
    body.map((fields) => `#[derive(SageField)] struct ${name} ${fields};`),
    variants.map((all) => {
      const lines = all.map(([doc, fields, sparse], at) => `\n${doc}V${at} ${fields} = ${sparse ? 10 + at : at}`);
      return `enum ${name} {${lines.join(",")}}`;
    }),
  );
}

const { number, truth } = fc.letrec<{ number: string; truth: string }>((tie) => {
  const join = (operand: "number" | "truth", operators: string[]): fc.Arbitrary<string> =>
    fc.tuple(tie(operand), fc.constantFrom(...operators), tie(operand)).map((parts) => `(${parts.join(" ")})`);
  return {
    number: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("7", "Input0.level", "amount", "random(3)", "block_number()"),
      join("number", ["+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^"]),
      tie("number").map((operand) => `-${operand}`),
      fc.tuple(tie("truth"), tie("number"), tie("number")).map(([a, b, c]) => `(if ${a} { ${b} } else { ${c} })`),
    ),
    truth: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("true", "caller_owns(Input0)", 'type_is(Input0, "Hero")'),
      join("number", ["<", ">=", "=="]),
      join("truth", ["&&", "||", "!="]),
      tie("truth").map((operand) => `!${operand}`),
    ),
  };
});

export const randomGame: fc.Arbitrary<string> = fc
  .tuple(docs, fieldType("A", []), docs, fieldType("B", ["A"]), fieldsOver(["A", "B"], true), truth, number, number)
  .map(
    ([docsA, a, docsB, b, fields, condition, first, second]) => `
      asset_schema! {\n${docsA}${a}\n${docsB}${b}\nstruct Thing ${fields} struct Hero { level: u32 } }
      transition! {
        name: "act", params: { amount: i8 }, inputs: [Hero], outputs: [Hero],
        pre_conditions: [${condition}],
        post_logic: { let x = ${first}; if ${condition} { let x = x; Input0.level -= ${second}; } else { x = 1; } }
      }`,
  );
