import { join } from "node:path";
import { expect, test } from "vitest";
import { STARTER_GAME } from "../../bridge-ts/cli/starter-game.ts";
import { bundleForNode } from "../../build/bundle.ts";
import { runIn, scratch } from "./support/run.ts";

const MINE = `asset_schema! { struct Cart { load: u8, #[validate(func = "is_even")] wheels: u8 } struct Crown; }
transition! { name: "buy", params: { price: u16 }, post_logic: { deposit(mint(Cart::default()), price); } }
transition! {
    name: "fill", inputs: [cart: Cart], params: { ore: u8 }, pre_conditions: [caller_owns(cart), ore > 0 => "NoOre"],
    post_logic: { cart.load += ore * 9; cart.wheels = random(2); }
}
transition! { name: "scrap", inputs: [cart: Cart], pre_conditions: [caller_owns(cart)], post_logic: { consume(cart); } }
transition! { name: "wear", inputs: [crown: Crown] }
test! { name: "a cart is bought", steps: { assert_eq!(funds(alice.buy(5).minted::<Cart>()), 5); } }
test! { name: "a cart holds much", steps: {
    let cart = alice.buy(5).minted::<Cart>();
    alice.fill(cart, 30);
} }`;

const folder = scratch([
  { path: "sage.mjs", text: (await bundleForNode("bridge-ts/cli/main.ts")).code },
  { path: "mine.sage", text: MINE },
  { path: "starter.sage", text: STARTER_GAME },
  { path: "broken.sage", text: MINE.replace("alice.fill", "alice.fil") },
  { path: "validators.mjs", text: "export const validators = { is_even: (n) => n % 2 === 0 };" },
]);
const sage = (line: string) => runIn(folder, process.execPath, join(folder, "sage.mjs"), "test", ...line.split(" "));

test("it prints a line for each test, and a failure's line, place and value", async () => {
  const { code, stdout, stderr } = await sage("mine.sage");
  expect([code, stdout.split("\n")]).toEqual([
    1,
    [
      "ok    a cart is bought",
      "FAIL  a cart holds much",
      "      mine.sage:12: `alice.fill(cart, 30)` failed with OutOfRange",
      "      mine.sage:5: `cart.load` cannot hold 270: it takes 0 to 255",
      "1 passed, 1 failed",
      "",
    ],
  ]);
  expect(stderr).toContain("no --rules module has the validator `is_even`");
});

test("the game of `sage new` passes", async () => {
  expect(await sage("starter.sage")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^1 passed, 0 failed$/m),
    stderr: "",
  });
});

test("--play reports each transition, each unnamed failure and the funds left behind, by its seed", async () => {
  const play = (seed: string) => sage(`mine.sage --play 150 --rules validators.mjs --seed ${seed}`);
  const [first, again, other] = [await play("a"), await play("a"), await play("b")];
  expect([first.code, again.stdout === first.stdout, other.stdout.slice(50) === first.stdout.slice(50)]).toEqual([
    0,
    true,
    false,
  ]);
  const tries = Array.from(first.stdout.matchAll(/passed \d+ of (\d+)/g), ([, count]) => Number(count));
  expect(tries.reduce((total, count) => total + count)).toBe(150);
  expect(first.stdout).toMatch(/^fill +passed \d+ of \d+; (?=.*NoOre \d+)(?=.*ValidationFailed \d+)/m);
  expect(first.stdout).toMatch(/^wear +never tried, since no move made a Crown$/m);
  expect(first.stdout).toMatch(/^ {2}mine\.sage:5: `cart\.load` cannot hold \d+.*OutOfRange in `fill`/m);
  expect(first.stdout).toMatch(/^ {2}`scrap` consumed a Cart with funds \d+ times, \d+ in all$/m);
});

test.each([
  ["broken.sage", 1, /broken\.sage:12:11: error: the game has no transition `fil`.*did you mean `fill`/s],
  ["missing.sage", 1, /there is no such file/],
  ["mine.sage --play many", 2, /--play is a whole number from 1/],
  ["mine.sage --paly 5", 2, /Did you mean `--play`/],
  ["--seed 1", 2, /Give a game file/],
])("sage test %s", async (line, code, message) => {
  expect(await sage(line)).toEqual({ code, stdout: "", stderr: expect.stringMatching(message) });
});
