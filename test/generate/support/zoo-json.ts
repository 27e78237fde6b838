// Values of the zoo's assets in their JSON form, which the schema, TypeScript and Python must all judge alike.
export const KEEPER = {
  energy: 100,
  wage: "18000000000000000000",
  savings: "340282366920938463463374607431768211455",
  favour: -50,
  debt: "-170141183460469231731687303715884105728",
  shifts: 0,
  on_duty: true,
  name: "Zoë 🐧",
  mood: "Cross",
  tool: { Bucket: { litres: 3, lid: null } },
  badge: "0x00ff10ab",
  scores: [-1, 2],
  sponsor: "5GrwvaEF5zXb26Fz9rcQpDWS57CtERHpNehXCPcNoHGKutQY",
};

export const PEN = {
  location_hash: "9007199254740993",
  outline: "0x",
  stock: { hay: "2" },
  visits: { 7: ["Calm", "Asleep"] },
  moods: { Calm: false },
  marks: [[{ x: 1, y: -1 }, -128]],
  gate: [1, { x: 0, y: 0 }],
  lock: { Some: null },
  price: "5",
  tint: [1, 2, 3],
  plan: { Split: ["Open", { Split: [] }] },
  nothing: [],
};

export const GOOD: [type: string, json: unknown][] = [
  ["Keeper", KEEPER],
  ["Keeper", { ...KEEPER, biography: "Likes owls.", tool: "Hands", sponsor: null }],
  ["Keeper", { ...KEEPER, tool: { Broom: 9 } }],
  ["Keeper", { ...KEEPER, tool: { Net: [2, { x: 1, y: 2 }] } }],
  ["Pen", PEN],
  ["Pen", { ...PEN, lock: null }],
  ["Pen", { ...PEN, lock: { Some: 4 } }],
  ["Asset", { id: 1, variant: { Ticket: {} } }],
  ["TransitionId", { Hire: { wage: "900", name: "" } }],
  ["TransitionId", "CleanPen"],
];

/** `path` is where the loaders must say the fault is. */
export const BAD: [type: string, json: unknown, path: string][] = [
  ["Keeper", { ...KEEPER, energy: 101 }, ".energy"],
  ["Keeper", { ...KEEPER, energy: 1.5 }, ".energy"],
  ["Keeper", { ...KEEPER, energy: true }, ".energy"],
  ["Keeper", { ...KEEPER, wage: "4" }, ".wage"],
  ["Keeper", { ...KEEPER, wage: "18000000000000000001" }, ".wage"],
  ["Keeper", { ...KEEPER, savings: "1e3" }, ".savings"],
  ["Keeper", { ...KEEPER, name: undefined }, ".name"],
  ["Keeper", { ...KEEPER, mood: "Happy" }, ".mood"],
  ["Keeper", { ...KEEPER, tool: { Broom: 0 } }, ".tool.Broom"],
  ["Keeper", { ...KEEPER, tool: { Broom: 1, Hands: null } }, ".tool"],
  ["Keeper", { ...KEEPER, badge: "0x00" }, ".badge"],
  ["Keeper", { ...KEEPER, scores: [1] }, ".scores"],
  ["Keeper", { ...KEEPER, scores: [5, 6] }, ".scores[1]"],
  ["Keeper", { ...KEEPER, sponsor: "Alice" }, ".sponsor"],
  ["Pen", { ...PEN, visits: { 7: ["Calm", 1] } }, ".visits.7[1]"],
  ["Pen", { ...PEN, moods: { Glum: true } }, ".moods.Glum"],
  ["Pen", [], ""],
];

/** Names and docs that could break generated code. */
export const AWKWARD = String.raw`asset_schema! {
  /// Ends a comment */ and a docstring """ and <b>XML</b> & \N{x} \u12 \`\${x}\` @ts-expect-error \
  /// "
  struct Object {
    /// Ends in a quote "
    class: u8, r#type: u8, from: u8, None: u8, self: u8, cls: u8, __proto__: u8, constructor: u8, __init__: u8,
    my_value: u8, myValue: u8, MyValue: u8, Object: u8, to_json: u8, _1: u8, ﬁ: u8, fi: u8, größe: u8,
    #[index(by = "class")] by_class: u8,
    #[validate(func = "toString")] checked: u8,
    kind: class, int: Option<u8>, list: Option<Vec<u8>>,
  }
  enum class { None, none, NONE, name, value, mro, _x_, __proto__, constructor }
  enum Error { Error(u8), type { type: u8, value: u8 }, __proto__(u8), toString }
  struct Map { entries: BTreeMap<u8, u8> } struct Map_; struct String; struct Promise; struct Json; struct JsonError;
  struct ErrorError; struct Asset; struct GameError; struct Optional; struct None; struct int; struct validators;
  struct value { #[validate(func = "f")] inner: r#enum } enum r#enum { A } struct item; struct Item; struct _Json;
}
transition! { name: "class", pre_conditions: [false => "None", false => "NONE", false => "constructor"] }`;

export const AWKWARD_OBJECT = JSON.parse(`{
  "class": 1, "type": 2, "from": 3, "None": 4, "self": 5, "cls": 6, "__proto__": 7, "constructor": 8, "__init__": 9,
  "my_value": 10, "myValue": 11, "MyValue": 12, "Object": 13, "to_json": 14, "_1": 15, "ﬁ": 16, "fi": 17, "größe": 18,
  "by_class": 19, "checked": 20, "kind": "__proto__", "int": null, "list": "0x01"
}`);
