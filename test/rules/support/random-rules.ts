// Random games in the wider language. Each is valid, and many of its moves pass.
import type { Dice } from "../../../bridge-ts/devnet/testing/random-values.ts";

const ITEMS = `
const TABLE: [u8; 4] = [3, 1, 4, 1];
config! { rate: u8 = 3, limits: [u16; 2] = [5, 500] }
event! { Noted { who: AccountId, value: i64 }, Ping }
asset_schema! {
  pub struct Hero {
    /// (0..=200)
    hp: u8,
    #[codec(compact)] xp: u64,
    luck: i16, slots: [u8; 3], log: BoundedVec<u8, 3>, bag: BoundedBTreeMap<u8, u16, 2>,
    mood: Mood, pet: Option<u8>, stats: Stats, seal: H256,
  }
  #[shared] pub struct Pot { #[index(by = "level")] level: u8, last: Option<AccountId> }
  pub struct Gem { power: u8 }
  #[derive(SageField)] pub struct Stats { a: u8, b: bool }
  pub enum Mood { Calm, Angry(u8), Fond { of: AccountId, by: u8 } }
}
fn first_over(values: &[u8], least: i64) -> Option<u8> { for v in values { if v > least { return Some(v); } } None }
fn raise(stats: &mut Stats, by: i64) -> bool { if by == 2 { return false; } stats.a = (stats.a + by) as u8; true }
transition! { name: "spawn", post_logic: {
  deposit(mint(Hero { hp: 20 + random(9), slots: [1, 2, 3], ..Default::default() }), 40);
  deposit(mint(Gem { power: random(4) }), 7);
} }
transition! { name: "found", post_logic: { deposit(mint(Pot::default()), 300000); } }`;

export function randomRules(dice: Dice): string {
  let names = 0;
  /** `$i` is an integer, `$b` a flag, `$s` statements, `$w` an account, `$a` an asset and `$n` a new local. */
  const fill = (template: string, depth: number, locals: string[], inLoop: boolean): string => {
    const name = `v${names++}`;
    let isBound = false;
    return template.replace(/\$([a-zS])/g, (_, kind) => {
      if (kind === "n") {
        isBound = true;
        return name;
      }
      const seen = isBound && kind !== "j" ? [...locals, name] : locals;
      const loops = inLoop || kind === "S";
      if (kind === "w")
        return dice.pick(["caller()", "owner(pot)", "who", "pot.last.unwrap_or(who)", "AccountId::default()"]);
      if (kind === "a") return dice.pick(["hero", "pot", "pot"]);
      const [leaves, others] = { i: INTEGERS, j: INTEGERS, b: FLAGS }[kind] ?? STATEMENTS;
      const isStatement = kind === "s" || kind === "S";
      const extra = isStatement
        ? loops
          ? ["if $b { break; }", "if $b { continue; }"]
          : []
        : kind === "b"
          ? []
          : [...seen, ...seen];
      const one = (): string => {
        const chosen = dice.pick(depth > 0 && dice.chance(55) ? others : [...leaves, ...extra]);
        return fill(chosen, depth - 1, seen, loops);
      };
      return isStatement ? Array.from({ length: 1 + dice.below(2) }, one).join(" ") : one();
    });
  };
  const transitions = [0, 1, 2].map(
    (at) => `transition! {
      name: "act${at}", inputs: [hero: Hero, pot: Pot, gems: BoundedVec<Gem, 2>], params: { n: i8, who: AccountId },
      pre_conditions: [${dice.chance(25) ? fill('$b || $b => "Refused"', 1, [], false) : ""}],
      post_logic: { let mut total = 0; ${fill("$s $s", 3, ["total"], false)} hero.luck = total as i16; }
    }`,
  );
  return [ITEMS, ...transitions].join("\n");
}

/** Each pair is the forms with nothing inside, and the rest. `$j` is an integer that cannot see the form's own local. */
const INTEGERS = [
  [
    ...[
      "0",
      "1",
      "2",
      "7",
      "n",
      "random(3)",
      "random(3)",
      "random(40)",
      "hero.hp",
      "hero.xp",
      "hero.stats.a",
      "pot.level",
    ],
    ...["funds(hero)", "funds(pot) % 50", "config.rate", "block_number() % 4", "count_owned::<Gem>()", "gems.len()"],
    ...["hero.log.len()", "(hero.mood as u8)", "hero.seal[0]", "hero.slots[random(3)]", "hero.slots.iter().sum()"],
  ],
  [
    ...["+", "-", "*", "/", "%", "&", "|", "^"].map((operator) => `($i ${operator} $i)`),
    ...["($i >> ($i & 3))", "min($i, $i)", "max($i, $i)", "clamp($i, 0, 9)", "($i).abs()", "(($i) as u8)", "(-$i)"],
    ...[
      "($i).pow(2)",
      "($i).abs().isqrt()",
      "(($i) as u8).count_ones()",
      "hero.hp.saturating_sub($i)",
      "TABLE[$i & 3]",
    ],
    ...[
      "hero.pet.unwrap_or($i)",
      "hero.bag.get(&($i)).copied().unwrap_or(1)",
      "first_over(&hero.log, $i).unwrap_or(9)",
    ],
    ...["(if $b { $i } else { $i })", "(match $i { 0 | 1 => $i, 2..=9 if $b => $i, _ => 5 })"],
    "(match hero.mood { Mood::Calm => $i, Mood::Angry($n) | Mood::Fond { by: $n, .. } => $i })",
    ...["gems.iter().filter(|gem| gem.power > $i).count()", "hero.log.iter().position(|$n| $b).unwrap_or(4)"],
  ],
];
const FLAGS = [
  ["random(2) == 0", "random(2) == 0", "hero.stats.b", "hero.pet.is_some()", "caller_owns(pot)", "$w == $w", "n > 0"],
  [
    ...["<", "<=", "==", "!="].map((operator) => `$i ${operator} $i`),
    ...["($b && $b)", "($b || $b)", "!($b)", "hero.log.contains(&($i))", "hero.bag.contains_key(&($i))"],
    ...["matches!(hero.mood, Mood::Angry($n) if $b)", "hero.pet == Some($i)", "hero.slots.iter().any(|$n| $b)"],
  ],
];
const STATEMENTS = [
  [
    ...[
      "total += $i;",
      "hero.hp = clamp($i, 0, 210);",
      "hero.xp += ($i).abs();",
      "pot.level = ($i) as u8;",
      "hero.stats.b = $b;",
    ],
    ...[
      "hero.slots[$i & 1] = $i & 63;",
      "hero.log.push($i & 7);",
      "hero.log.pop();",
      "hero.log.sort();",
      "hero.log.truncate($i & 3);",
    ],
    ...[
      "hero.bag.insert($i & 3, $i & 255);",
      "hero.bag.remove(&($i & 3));",
      "*hero.bag.entry($i & 1).or_default() += 1;",
    ],
    ...["hero.mood = Mood::Angry($i & 255);", "hero.mood = Mood::Fond { of: $w, by: 2 };", "hero.mood = Mood::Calm;"],
    ...[
      "hero.pet = ($b).then_some($i);",
      "pot.last = Some($w);",
      "raise(&mut hero.stats, $i);",
      "hero.seal = blake2_256(hero.log, $w);",
    ],
    ...[
      "deposit($a, ($i).abs());",
      "pay($a, $w, ($i).abs());",
      "move_funds($a, $a, ($i).abs());",
      "pay(hero, $w, funds(hero));",
    ],
    ...[
      "emit(Noted { who: $w, value: $i });",
      "emit(Ping);",
      "deposit(mint(Gem { power: $i & 7 }), $i & 3);",
      "consume(gems);",
    ],
    ...['ensure!($b || $b, "Stopped");', "if $b { consume($a); }", "if $b { return; }"],
    "for gem in gems { if $b { gem.power = gem.power.wrapping_add(1); } else { consume(gem); } }",
    "if gems.len() > 1 { let gem = &mut gems[random(2)]; gem.power = $i & 7; move_funds(gem, pot, 1); }",
  ],
  [
    ...["if $b { $s }", "if $b { $s } else { $s }", "{ let $n = $j; $s }", "if let Some($n) = hero.pet { $s }"],
    ...["for $n in 0..clamp($j, 0, 3) { $S }", "for $n in hero.log { $S }", "for (_, $n) in hero.bag.iter() { $S }"],
    "match (hero.pet, $b) { (None, true) => { $s } (Some($n), _) if $b => { $s } _ => {} }",
  ],
];
