import { blake2AsU8a } from "@polkadot/util-crypto";
import { expect, test } from "vitest";
import { freeBalance } from "../../bridge-ts/devnet/pallets/balances.ts";
import { initializeBlock } from "../../bridge-ts/devnet/runtime/executive.ts";
import { gameRuntime } from "../../bridge-ts/devnet/runtime/game-runtime.ts";
import { ETHEREUM_ACCOUNTS, genesisState } from "../../bridge-ts/devnet/runtime/genesis.ts";
import { compileGame } from "../../bridge-ts/devnet/start.ts";
import { toHex } from "../../bridge-ts/schema/bytes.ts";
import { fingerprint, storageFingerprint } from "../../bridge-ts/schema/fingerprint.ts";
import { readMetadata } from "../../bridge-ts/schema/from-metadata.ts";
import { variant } from "../../bridge-ts/schema/value.ts";
import { GAME_FILES, sourceOf } from "../rules/support/game-tests.ts";
import { hasShared, readSharedText, realMetadata } from "../support/shared.ts";
import { ALICE, BOB, CHARLIE, EXISTENTIAL_DEPOSIT, move, openChain, palletAccount } from "./test-chain.ts";

const BOARD = compileGame(sourceOf(GAME_FILES.board), "board.sage");
const FOUR = compileGame(sourceOf(GAME_FILES.fourInARow), "four-in-a-row.sage");
const POT = palletAccount("sage/devassets_funds");
const NATIVE = { Payment: "Native" };
const PLAY = "Sage.state_transition";

const listed = async (chain, key, id) =>
  (await chain.rpc("state_getStorage", chain.key("SageGame.Index", key, id))) !== null;

test("a game is staked, played on a locked board and paid, and the companion pallet tells of it", async () => {
  const chain = await openChain({ game: BOARD });
  const hosted = await chain.ok(ALICE, PLAY, move({ Host: { stake: 500 } }, [], "Voucher"));
  expect(hosted.events["SageGame.Played"]).toEqual([{ minted: [1], mutated: [], consumed: [] }]);
  expect([await listed(chain, { Type: 0 }, 1), await listed(chain, { BoardByOpen: true }, 1)]).toEqual([true, true]);
  expect(await chain.errorOf(BOB, PLAY, move({ Join: { board: 1 } }, [1]))).toBe("Sage.AssetLength");
  await chain.ok(BOB, PLAY, move({ Join: { board: 1 } }, [], { Payment: { WithId: 1 } }));
  expect([await chain.read("Sage.AssetFunds", 1, NATIVE), await chain.free(POT)]).toEqual([
    1000n,
    EXISTENTIAL_DEPOSIT + 1000n,
  ]);
  expect([await listed(chain, { BoardByOpen: true }, 1), await chain.read("Sage.BoardByOpen", false)]).toEqual([
    false,
    [1],
  ]);

  await chain.ok(ALICE, "Sage.lock_asset", [1]);
  for (const [turn, cell] of [3, 0, 5, 1, 7].entries())
    await chain.ok(turn % 2 ? BOB : ALICE, PLAY, move({ Play: { board: 1, cell } }));
  const before = await chain.free(BOB);
  const { events, fee } = await chain.ok(BOB, PLAY, move({ Play: { board: 1, cell: 2 } }, [], "Voucher"));
  expect(events["SageGame.Game"]).toEqual([{ $variant: "Won", value: { who: BOB, pot: 1000n } }]);
  expect(events["SageGame.Played"]).toEqual([{ minted: [2], mutated: [], consumed: [1] }]);
  expect(await chain.free(BOB)).toBe(before + 1000n - fee);
  expect([await chain.read("Sage.LockedAssets", 1), await listed(chain, { Type: 0 }, 1)]).toEqual([undefined, false]);
  expect((await chain.read("Sage.Assets", 2))[1].variant.value.seed).toEqual(
    blake2AsU8a(Uint8Array.of(6 << 2, 3, 0, 5, 1, 7, 2)),
  );
});

test("the organizer changes the config, which starts at its defaults", async () => {
  const chain = await openChain({ game: FOUR });
  expect(await chain.read("Sage.TransitionConfigStore")).toEqual({ patience: 100 });
  await chain.ok(ALICE, "Sage.update_transition_config", [{ patience: 1 }]);
  await chain.ok(ALICE, PLAY, move({ Host: { stake: 5 } }));
  await chain.ok(BOB, PLAY, move({ Join: { board: 1 } }));
  expect(await chain.errorOf(BOB, PLAY, move({ Timeout: { board: 1 } }))).toBe("Sage.Transition(7)");
  await chain.ok(BOB, PLAY, move({ Timeout: { board: 1 } }));
});

test("an unnamed failure is a bare code on chain, and the devnet's log has its line, place and value", async () => {
  const source = `asset_schema! { struct Bag { items: BTreeMap<u8, u32> } }
    transition! { name: "spawn", outputs: [Bag], params: { n: u8 }, pre_conditions: [n != 1 => "One"],
      post_logic: { Output0.items[9 / n] += 1; } }`;
  const faults = [];
  const chain = await openChain({ game: compileGame(source, "bag.sage"), onRuleFault: (text) => faults.push(text) });
  const errors = [];
  for (const n of [0, 1, 2]) errors.push(await chain.errorOf(ALICE, PLAY, move({ Spawn: { n } })));
  expect(errors).toEqual([254, 1, 253].map((code) => `Sage.Transition(${code})`));
  expect(faults).toEqual([
    "`spawn` failed with Arithmetic on line 3: `9 / n` divides 9 by 0",
    "`spawn` failed with OutOfRange on line 3: `Output0.items[9 / n]` asks for the key 4, which the map lacks",
  ]);
});

test("an account in a param is the same as that account in an asset or as the caller", async () => {
  const source = `asset_schema! { struct Note { #[validate(func = "is_known")] to: AccountId } }
    transition! { name: "write", params: { to: AccountId }, post_logic: { ensure!(to != caller(), "Own"); mint(Note { to }); } }
    transition! { name: "read", inputs: [note: Note], pre_conditions: [note.to == caller() => "NotYours"] }`;
  const chain = await openChain({
    game: compileGame(source, "notes.sage"),
    rules: { validators: { is_known: (who) => who === BOB } },
  });
  const errors = [];
  for (const to of [ALICE, CHARLIE, BOB]) errors.push(await chain.errorOf(ALICE, PLAY, move({ Write: { to } })));
  for (const who of [ALICE, BOB]) errors.push(await chain.errorOf(who, PLAY, move("Read", [1])));
  expect(errors).toEqual([1, 255, 0, 2, 0].map((code) => (code ? `Sage.Transition(${code})` : undefined)));
});

test("with 20-byte accounts a stake is won, and an account that the chain cannot have is not paid", () => {
  const gift = `transition! { name: "gift", inputs: [board: Board], params: { to: AccountId }, post_logic: { pay(board, to, 1); } }`;
  const noFee = "season! { fees: { state_transition_base_fee: 0 } }";
  const game = compileGame(sourceOf(GAME_FILES.fourInARow) + gift + noFee, "four-in-a-row.sage");
  const runtime = gameRuntime(game, { accounts: 20, minimumPeriod: 3000, specVersion: 1 });
  const faults = [];
  const block = initializeBlock(
    { runtime, state: genesisState(runtime, "seed"), number: 0, hash: toHex(new Uint8Array(32)) },
    (fault) => faults.push((fault as Error).message),
  );
  const play = (who, name, fields) => {
    const args = { transition_id: variant(name, fields), asset_ids: [], extra: null, payment_kind: null };
    return block.dispatch(who, variant("Sage", variant("state_transition", args)));
  };
  const [host, guest] = ETHEREUM_ACCOUNTS;
  const padded = guest.padEnd(66, "0");
  expect([play(host, "Host", { stake: 500n }), play(guest, "Join", { board: 1 })]).toEqual([undefined, undefined]);
  expect(block.sage.get("Assets", 1)[1].variant.value.guest).toBe(padded);
  expect(play(host, "Gift", { board: 1, to: ALICE })).toEqual(variant("CannotLookup"));
  expect(faults).toEqual([`\`pay\` was given ${ALICE}, and this chain's accounts have 20 bytes`]);
  const before = freeBalance(block, guest);
  expect(play(host, "Gift", { board: 1, to: padded })).toBeUndefined();
  expect(freeBalance(block, guest)).toBe(before + 1n);
  for (const column of [0, 3, 2, 3, 4, 3, 6]) play(column === 3 ? guest : host, "Play", { board: 1, column });
  const beforeWin = freeBalance(block, guest);
  expect(play(guest, "Play", { board: 1, column: 3 })).toBeUndefined();
  expect(freeBalance(block, guest)).toBe(beforeWin + 999n);
});

test("a deposit needs the pot to exist", async () => {
  const chain = await openChain({ game: BOARD });
  await chain.write("System.Account", [POT]);
  expect(await chain.errorOf(ALICE, PLAY, move({ Host: { stake: 5 } }))).toBe("SageGame.PotNotFunded");
  await chain.ok(ALICE, PLAY, move({ Host: { stake: 0 } }));
});

test("every game has the companion pallet, which names its rules and its SAGE pallet", async () => {
  const chain = await openChain();
  const constants = (name) =>
    Object.fromEntries(
      chain.model.pallets.find((each) => each.name === name).constants.map((each) => [each.name, toHex(each.value)]),
    );
  expect(constants("SageGame")).toEqual({
    SagePalletId: constants("Sage").PalletId,
    RulesHash: expect.stringMatching(/^0x\w{64}$/),
  });
  expect(await listed(chain, { Type: 0 }, await chain.recruit(ALICE))).toBe(true);
});

test.skipIf(!hasShared)("its layouts are those of the real one", async () => {
  const layoutsOf = ({ pallets, types }, name, sage) => {
    const { events, errors, calls, storage, constants } = pallets.find((each) => each.name === name);
    const ofSage = pallets
      .find((each) => each.name === sage)
      .storage.filter((item) => /^(Assets|TransitionConfigStore)$/.test(item.name));
    return [
      [calls, fingerprint(types, events), fingerprint(types, errors)],
      [...storage, ...ofSage].map((item) => [
        item.name,
        item.keys.map(({ hasher }) => hasher),
        storageFingerprint(types, item),
        item.fallback,
      ]),
      constants.map((constant) => [constant.name, fingerprint(types, constant.type)]),
    ];
  };
  const { model } = await openChain({ game: BOARD });
  expect(layoutsOf(model, "SageGame", "Sage")).toEqual(
    layoutsOf(readMetadata(realMetadata("six-games")), "SageBoardGame", "SageBoard"),
  );
});

test.skipIf(!hasShared)("each call that was made on a real node fails or pays as it did there", async () => {
  const chain = await openChain({ game: { ...BOARD, seasonFees: {} } });
  const accounts = { alice: ALICE, bob: BOB, charlie: CHARLIE };
  const balances = () => Promise.all(Object.values(accounts).map(chain.free));
  for (const { note, by, call, args, error, moved, state } of JSON.parse(readSharedText("rust/board-run.json"))) {
    const before = await balances();
    const receipt = await chain.send(
      accounts[by],
      `Sage.${call.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}`,
      args,
    );
    const changes = (await balances()).map(
      (free, at) => free - before[at] + (Object.keys(accounts)[at] === by ? receipt.fee : 0n),
    );
    const letters = (text = "") => text.replace(/\W/g, "").toLowerCase();
    expect([note, letters(receipt.error), changes, await chain.free(POT)]).toEqual([
      ...[note, letters(error)],
      ...[Object.keys(accounts).map((name) => BigInt(moved[name] ?? 0)), BigInt(state.pot)],
    ]);
    for (const [key, id] of state.index) expect(await listed(chain, key, id)).toBe(true);
    for (const [id, funds] of state.funds) expect(await chain.read("Sage.AssetFunds", id, NATIVE)).toBe(BigInt(funds));
  }
});
