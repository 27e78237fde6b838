// What looks like Rust means what it does in Rust. Each row is a `test!` whose assertions must hold.
import { expect, test } from "vitest";
import { resultsOf } from "./support/game-tests.ts";

const ITEMS = `
  type Grid = [[u8; 3]; 2];
  const LIMIT: u8 = 2 * HALF;
  const HALF: u8 = 3;
  const PRICES: &[u32] = &[5, 10, 20];
  const START: Spot = Spot { x: 1, y: -2 };
  asset_schema! {
    pub struct Hero { hp: u8 }
    #[derive(SageField)] pub struct Spot { x: i32, y: i32 }
    #[derive(SageField)] pub struct Coins(u64);
    #[derive(SageField)] pub struct Pack { size: u8, mood: Mood }
    #[derive(SageField)] pub struct Camp { packs: [Pack; 2], level: u8 }
    pub enum Mood { Calm = 1, #[default] Cross = 6, Asleep = 200 }
    pub enum Tool { Hands, Broom(u8), Net(u8, u8), Bucket { litres: u8, lid: Option<bool> } }
  }
  impl Default for Pack { fn default() -> Self { Self { size: 9, mood: Default::default() } } }
  impl Spot {
    const ORIGIN: Self = Self { x: 0, y: 0 };
    fn new(x: i32, y: i32) -> Self { Self { x, y } }
    fn distance(&self, other: &Spot) -> u32 { self.x.abs_diff(other.x) + self.y.abs_diff(other.y) }
    fn shift(&mut self, by: i32) { self.x += by; }
  }
  fn total(values: &[u32]) -> u32 { let mut sum = 0; for value in values { sum += value; } sum }
  fn first_even(values: [u8; 3]) -> Option<u8> { for v in values { if v % 2 == 0 { return Some(v); } } None }
  fn halve(value: Option<u8>) -> Option<u8> { Some(value? / 2) }
  enum Verdict { Miss, Hit(Blow) }
  struct Blow { force: u8 }
  fn judge(roll: u8) -> Verdict { if roll > 3 { Verdict::Hit(Blow { force: roll }) } else { Verdict::Miss } }
  const fn cost(level: u8) -> u32 { 10 * level }
  const COSTS: [u32; 2] = [cost(1), cost(2).saturating_add(1)];
  fn bump(count: &mut u8) { *count += 1; }
  fn spread((a, b): &mut (u8, u8)) { *a += *b; *b = *a; }
  fn drain(count: &mut u8) -> u8 { *count = 0; 5 }
  fn narrow(value: u8) -> u8 { value * 2 }
  fn weight(tool: Tool) -> u8 {
    match tool {
      Tool::Hands => 0,
      Tool::Broom(n @ 1..=3) | Tool::Net(n, 0) => n,
      Tool::Broom(_) | Tool::Net(..) => 10,
      Tool::Bucket { lid: Some(true), litres } if litres > 5 => { litres + 1 }
      Tool::Bucket { litres, .. } => litres,
    }
  }`;

const HOLDING = [
  "assert_eq!((300 as u8, -1 as u16, 200u8 as i8, true as u8, Mood::Asleep as u8), (44, 65535, -56, 1, 200));",
  "assert_eq!((LIMIT, u8::MAX, i8::MIN, u32::BITS, Balance::MAX >> 127, b'a'), (6, 255, -128, 32, 1, 97));",
  "assert_eq!((!5u8, !5, 12u8 & !4, true ^ true, true | false), (250, -6, 8, false, true));",
  "assert_eq!((2.pow(10), (-7).abs(), 7.div_ceil(2), (-7).rem_euclid(3), (-7).div_euclid(3)), (1024, 7, 4, 2, -3));",
  "assert_eq!((17.isqrt(), 0.isqrt(), 7u8.count_ones(), (-9).signum(), 9.clamp(1, 4)), (4, 0, 3, -1, 4));",
  "assert_eq!((250u8.saturating_add(9), 3u8.saturating_sub(9), 250u8.wrapping_add(9)), (255, 0, 3));",
  "assert_eq!((250u8.checked_add(9), 8u8.checked_sub(3), 8u8.checked_div(0)), (None, Some(5), None));",
  "assert_eq!((u8::try_from(300).is_ok(), u64::from(7u8), u16::from_le_bytes([1, 2])), (false, 7, 513));",
  "assert_eq!(core::cmp::max(1, 2), 2); assert!(Mood::Calm < Mood::Cross); assert!((1..=5).contains(&5));",
  "let mut x = 250u8; x += 50; assert_eq!(x, 300);",
  "let (a, (b, _), [c, .., d]) = (1, (2, 3), [4, 5, 6]); assert_eq!([a, b, c, d], [1, 2, 4, 6]);",
  "let (mut a, mut b) = (1, 2); (a, b) = (b, a + b); assert_eq!((a, b), (2, 3));",
  "let x; if LIMIT > 1 { x = 5; } else { x = 6; } let x = { let y = x; y + 1 }; assert_eq!(x, 6);",
  "let pair = ((1, 2), Coins(7)); assert_eq!(pair.0.1 + pair.1.0, 9); let Coins(n) = pair.1; assert_eq!(n, 7);",
  "let spot = Spot { y: 5, ..START }; assert_eq!(spot, Spot::new(1, 5)); assert_eq!(spot.distance(&Spot::ORIGIN), 6);",
  "let mut spot = START; let copy = spot; spot.shift(4); assert_eq!((spot.x, copy.x), (5, 1));",
  "let camp = Camp { level: 1, ..Default::default() }; assert_eq!(camp.packs[1], Pack { size: 9, mood: Mood::Cross });",
  "let mut grid: Grid = Default::default(); grid[1][2] = 7; bump(&mut grid[1][2]); assert_eq!(grid, [[0; 3], [0, 0, 8]]);",
  "let mut spots = [START; 2]; let mut i = 0; let spot = &mut spots[i]; i += 1; spot.x = 9; assert_eq!((spots[0].x, i), (9, 1));",
  "let tools = [Tool::Hands, Tool::Broom(2), Tool::Broom(4), Tool::Net(7, 0), Tool::Net(7, 1)]; assert_eq!(tools.iter().map(weight).collect(), [0, 2, 10, 7, 10]);",
  "assert_eq!([true, false].iter().map(|lid| weight(Tool::Bucket { litres: 6, lid: Some(lid) })).collect(), [7, 6]);",
  "let mut tool = Tool::Broom(1); if let Tool::Broom(n) = &mut tool { *n += 1; } assert_eq!(tool, Tool::Broom(2));",
  'assert_eq!(match 7 { 0 => "none", 1..LIMIT => "few", LIMIT => "six", _ => "many" }, "many");',
  "assert!(matches!(Tool::Net(1, 2), Tool::Net(a, b) if a < b)); assert_ne!(Tool::Broom(1), Tool::Broom(999));",
  "assert_eq!((total(PRICES), total(&[1, 2]), first_even([1, 4, 6]), halve(None), halve(Some(8))), (35, 3, Some(4), None, Some(4)));",
  "let mut n = 0; 'rows: for row in 0..4 { for column in 0..=3 { if column > row { continue 'rows; } if row == 3 { break 'rows; } n += 1; } } assert_eq!(n, 6);",
  "let mut seen = Vec::new(); for i in (0..7).rev().step_by(2).skip(1).take(2) { seen.push(i); } assert_eq!(seen, [4, 2]);",
  "let mut a = [1u8, 2, 3]; for (i, x) in a.iter_mut().enumerate() { *x += i; } assert_eq!(a, [1, 3, 5]);",
  "let a = [3, 9, 4, 9]; assert_eq!((a.iter().max(), a.iter().min(), a.iter().position(|&x| x == 9), a.iter().product()), (Some(9), Some(3), Some(1), 972));",
  "let a = [3, 9, 4, 9]; assert_eq!(a.iter().enumerate().max_by_key(|(_, x)| *x), Some((3, 9))); assert_eq!(a.iter().fold(1, |all, x| all + x), 26);",
  "let a = [3, 9, 4]; assert!(a[1..].iter().all(|x| *x > 3) && !a.iter().zip([0, 0, 0]).any(|(x, y)| x == y));",
  "assert_eq!([Some(1), None, Some(5)].iter().flatten().take_while(|x| x < 5).count(), 1);",
  "let mut best = None; for x in [3, 9, 4] { match best { Some(b) if b >= x => {} _ => best = Some(x) } } assert_eq!(best, Some(9));",
  "let mut v: BoundedVec<u8, 4> = vec![3, 1].try_into().unwrap(); v.push(2); v.insert(0, 9); assert!(v.try_push(1).is_err()); assert_eq!((v.remove(1), v.pop(), v.len()), (3, Some(2), 2));",
  "let mut v: BoundedVec<u8, 9> = BoundedVec::new(); v.extend([5, 1, 4, 2]); v.retain(|x| *x != 4); v.sort(); v.swap(0, 1); assert_eq!(v, [2, 1, 5]); assert_eq!((v.swap_remove(0), v.last(), v.get(7)), (2, Some(1), None));",
  "let mut a = [0u8; 3]; a.fill(7); if let Some(x) = a.get_mut(1) { *x = 1; } a.reverse(); assert!(a == [7, 1, 7] && a.contains(&1) && !a.is_empty());",
  "let mut m: BoundedBTreeMap<u8, u32, 3> = Default::default(); *m.entry(5).or_insert(10) += 1; m.insert(2, 7); assert_eq!(m.insert(2, 8), Some(7)); assert_eq!(m.keys().collect(), [2, 5]); assert_eq!(m.get(&5).copied().unwrap_or(0), 11);",
  "let mut m: BoundedBTreeMap<Mood, u8, 2> = BoundedBTreeMap::new(); m[Mood::Asleep] = 1; m[Mood::Calm] = 2; for (_, n) in m.iter_mut() { *n *= 3; } assert!(m.try_insert(Mood::Cross, 1).is_err()); assert_eq!((m.values().next(), m.remove(&Mood::Calm), m.contains_key(&Mood::Calm)), (Some(6), Some(6), false));",
  "let mut o = Some(4u8); assert_eq!((o.map(|x| x + 1), o.filter(|x| *x > 9), o.map_or(0, |x| x * 2), o.take(), o.unwrap_or_default()), (Some(5), None, 8, Some(4), 0));",
  "let nested: Option<Option<u8>> = Some(None); assert!(nested.is_some_and(|inner| inner.is_none())); assert_eq!((1 > 2).then_some(3), None);",
  "assert!(matches!(judge(5), Verdict::Hit(Blow { force: 5 })) && judge(1) == Verdict::Miss);",
  "let mut tool = Tool::Net(1, 2); if let Tool::Net(ref mut a, mut b) = tool { b += 5; *a = b; } assert_eq!(tool, Tool::Net(7, 2));",
  "let mut grid: Grid = [[1, 2, 3], [4, 5, 6]]; for cell in grid.iter_mut().flatten().skip(2) { *cell = 0; } assert_eq!(grid.iter().flatten().sum(), 3);",
  "let mut m: BTreeMap<u8, Spot> = BTreeMap::new(); m.entry(1).or_insert(START); let spot = m.get_mut(&1).unwrap(); spot.x = 7; assert_eq!(m[&1].x, 7);",
  "let LIMIT = 1; assert_eq!(blake2_256(&(LIMIT as u8, true).encode()), blake2_256(1u8, true));",
  "assert_eq!(COSTS, [10, 21]); assert!([Some(1), Some(2)].iter().all(Option::is_some));",
  "assert!((1, Mood::Asleep) < (2, Mood::Calm) && (1, 2) <= (1, 2) && !((1, 2) > (1, 2))); assert_eq!((Mood::Calm.max(Mood::Cross), min((2, 1), (1, 9))), (Mood::Cross, (1, 9)));",
  "let (mut a, mut b) = (1, 2); core::mem::swap(&mut a, &mut b); assert_eq!((mem::take(&mut a), mem::replace(&mut b, 7), a, b), (2, 1, 0, 7));",
  "let squares: [u8; 3] = core::array::from_fn(|i| i * i); assert_eq!(squares.map(|x| x + 1), [1, 2, 5]);",
  "let a = [1, 2, 2, 5, 9]; assert_eq!((a.windows(2).position(|w| w[0] == w[1]), a.windows(9).count(), a.chunks_exact(2).last()), (Some(1), 0, Some([2, 5])));",
  "assert_eq!(((0..2).chain([7, 8]).nth(2), (0..9).filter(|x| x % 2 == 1).skip(1).take(2).enumerate().collect()), (Some(7), [(0, 3), (1, 5)]));",
  "let mut m: BoundedBTreeMap<u8, u8, 3> = Default::default(); m[1] = 1; m[2] = 5; m.retain(|_, n| { *n -= 1; *n > 0 }); assert_eq!(m.iter().collect(), [(2, 4)]);",
  "let v: BoundedVec<u8, 2> = BoundedVec::truncate_from(vec![1, 2, 3]); assert_eq!(v, [1, 2]);",
  "if let Some(x) = Some(3) && x > 2 { return; } assert!(false);",
  'let name: BoundedVec<u8, 8> = b"Ada".to_vec().try_into().unwrap(); assert!(name == "Ada" && name[0] == 65);',
  "assert_eq!(blake2_256(1u8, 2u16), blake2_256([1u8, 2, 0])); assert_ne!(blake2_256(alice), H256::zero()); assert_eq!(blake2_256(0u8)[0], 3);",
  "let mut n = 300; let tool = Tool::Broom(n); let net = Tool::Net(n - 299, 0); n = 0; assert!(tool != Tool::Hands && weight(net) == n + 1);",
  "let big = 200u8; assert_eq!([big + 100; 2][1], 300);",
  "let mut v = vec![1, 2]; assert_eq!((v.clone().pop(), v.to_vec().pop(), v.len()), (Some(2), Some(2), 2));",
  "let mut n: u8 = 3; n += drain(&mut n); let mut v = vec![1, 2]; v[v.len() - 1] += v.pop().unwrap(); assert_eq!((n, v[0]), (5, 3));",
  "let mut slots = [Some(1), None]; for n in slots.iter_mut().flatten() { *n += 1; } assert_eq!(slots, [Some(2), None]);",
  "let mut pair = (1u8, 2u8); spread(&mut pair); assert_eq!(pair, (3, 3));",
  "let mut spot = Some(START); if let Some(at @ Spot { x: 1, .. }) = &mut spot { at.y = 7; } assert_eq!(spot.unwrap().y, 7);",
  "const ONE: u8 = 1; assert_eq!((matches!(2, ONE), matches!(1, ONE), matches!(0, 0..=ONE)), (false, true, true));",
  "let none: Option<u8> = 300.try_into().ok(); let all: u8 = !0; assert_eq!((none, all), (None, 255));",
  "assert_eq!((i8::MIN.unsigned_abs().saturating_add(1), (-1i8).count_ones()), (129, 8));",
  "assert_eq!([200u8, 100].iter().sum::<u32>().saturating_add(1), 301);",
  "assert_eq!((258u16.to_le_bytes(), (-2i16).to_be_bytes()), ([2, 1], [255, 254]));",
];

test("assertions that hold", () => {
  expect(resultsOf(ITEMS, HOLDING)).toEqual(HOLDING.map(() => "ok"));
});

test("a value that does not fit is named with its place", () => {
  const rows = [
    ["let x: u8 = 200; let mut y: u8 = x; y += x; assert!(y > 0);", "`y` cannot hold 400: it takes 0 to 255"],
    ["let n = PRICES[2]; narrow(n * 20);", "`value of narrow` cannot hold 400: it takes 0 to 255"],
    ["narrow(200);", "`value * 2` cannot hold 400: it takes 0 to 255"],
    [
      "let mut v: BoundedVec<u8, 1> = vec![1]; v.push(2); assert!(v.len() > 0);",
      "`v` is full at 1 items, and cannot take 2",
    ],
    ["let v: BoundedVec<u8, 1> = vec![1, 2];", "`v` cannot hold 2 items: it takes at most 1"],
    [
      "let mut m: BoundedBTreeMap<u8, u8, 0> = Default::default(); m.insert(4, 1);",
      "`m` is full at 0 items, and cannot take the key 4",
    ],
    ["let x = first_even([1, 3, 5]).unwrap();", "`first_even([1, 3, 5]).unwrap()` needs `Some`, and finds `None`"],
    ["let mut v = vec![1]; v.remove(1);", "`v.remove(1)` asks for item 1, of 1 that count from 0"],
    ["let x = 2.pow(START.y);", "`2.pow(START.y)` is given -2, and takes nothing below 0"],
    ["let x = 3.pow(PRICES[2] * 999);", "`3.pow(PRICES[2] * 999)` gives 2^4096 or more"],
  ];
  const steps = rows.map(([each]) => each);
  expect(resultsOf(ITEMS, steps)).toEqual(rows.map(([, message]) => message));
});

test("a list of inputs is changed through `get_mut` and `mem::swap`, and `?` names an error", () => {
  const game = `asset_schema! { struct Gem { cut: u8, marks: BoundedVec<u8, 1> } }
    transition! { name: "find", post_logic: { mint(Gem::default()); } }
    transition! { name: "cut", inputs: [gems: BoundedVec<Gem, 2>], pre_conditions: [caller_owns(gems)], post_logic: {
      let second = &mut gems.get(1).ok_or("TooFew")?;
      second.marks.try_push(1).map_err(|_| Error::<T>::Marked)?;
      if let Some(gem) = gems.get_mut(0) { gem.cut += 1; }
      mem::swap(&mut gems[0], &mut gems[1]);
    } }`;
  const steps = `let (a, b) = (alice.find().minted::<Gem>(), alice.find().minted::<Gem>());
    assert_fails!(alice.cut([a]), "TooFew");
    alice.cut([a, b]);
    assert_eq!((a.cut, a.marks.len(), b.cut), (0, 1, 1));
    assert_fails!(alice.cut([b, a]), "Marked");`;
  expect(resultsOf(game, [steps])).toEqual(["ok"]);
});
