// Reads a block's transactions, and what each move changed.
import { fromHex, type Hex, toHex } from "../../schema/bytes.ts";
import type { Value } from "../../schema/value.ts";
import type { Chain } from "../../worker/chain/chain.ts";
import { findGame } from "../../worker/chain/game.ts";
import { type Header, hashOf } from "../../worker/chain/header.ts";
import type { Asset } from "../../worker/sage/assets.ts";
import { movesIn } from "../../worker/sage/move.ts";
import { changesReader } from "../../worker/sage/transition-result.ts";
import { type Extrinsic, readExtrinsic } from "../../worker/transactions/extrinsic.ts";
import type { Inclusion } from "../../worker/transactions/inclusion.ts";
import { readReceipt } from "../../worker/transactions/receipt.ts";
import { flatten, formatValue } from "./format.ts";
import type { AssetView, BlockView, Transaction } from "./model.ts";
import { type Audience, viewAsset } from "./read-state.ts";

async function changesOf(chain: Chain, extrinsic: Hex, inclusion: Inclusion): Promise<Transaction["changes"]> {
  const changes = await changesReader(chain, extrinsic).read(inclusion);
  if (!changes) return [];
  const view = (asset: Asset | undefined): AssetView | undefined => asset && viewAsset(chain, changes.game, asset);
  return [
    ...changes.mutated.map((asset) => ({ before: view(changes.before.get(asset.id)), after: view(asset) })),
    ...changes.consumed.map((asset) => ({ before: view(asset) })),
    ...changes.minted.map((asset) => ({ after: view(asset) })),
  ];
}

function nameOf({ pallet, name, args }: Extrinsic): string {
  if (name !== "state_transition") return `${pallet}.${name}`;
  const { kind = "Transition", fields } = flatten((Object.values(args ?? {}) as Value[])[0] ?? null);
  return fields.length === 0
    ? kind
    : `${kind} (${fields.map(([key, value]) => `${key}: ${formatValue(value)}`).join(", ")})`;
}

export async function readBlock(chain: Chain, block: Header, { players, isEveryone }: Audience): Promise<BlockView> {
  const [runtime, bodies] = await Promise.all([chain.executorOf(block), chain.extrinsics(block)]);
  const game = findGame(chain, runtime);
  const view: BlockView = { number: block.number, hash: block.hash, signedCount: 0, transactions: [] };
  for (const [index, body] of bodies.entries()) {
    const bytes = fromHex(body);
    const extrinsic = readExtrinsic(runtime, bytes);
    const { signer } = extrinsic;
    if (!signer) continue;
    view.signedCount++;
    const moves = game ? movesIn(game, extrinsic.call, signer) : [];
    if (!isEveryone && ![signer, ...moves.map(({ caller }) => caller)].some((each) => players.has(toHex(each))))
      continue;
    const inclusion = { block, index, isFinalized: false };
    const { hash, fee, failure, events } = await readReceipt(chain, hashOf(bytes), inclusion);
    const hasMoved = events.some(({ name }) => name === "TransitionExecuted");
    view.transactions.push({
      hash,
      block: block.number,
      signer: chain.address(signer),
      name: nameOf(extrinsic),
      inputs: moves.flatMap(({ inputs }) => inputs),
      fee,
      error: failure,
      changes: hasMoved ? await changesOf(chain, body, inclusion) : [],
      events: events
        .map(({ pallet, name }) => `${pallet}.${name}`)
        .filter((name) => !/^(System|Balances|TransactionPayment)\./.test(name)),
    });
  }
  return view;
}
