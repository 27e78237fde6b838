// The page: it holds the model, and draws it soon after each change.
import { toHex } from "../../schema/bytes.ts";
import { messageOf } from "../../worker/support/errors.ts";
import { activityPanel } from "./activity-panel.ts";
import { controlsPanel } from "./controls-panel.ts";
import { element, refill } from "./elements.ts";
import { type FollowedChain, followChain } from "./follow-chain.ts";
import type { BlockView, Call, ChainTarget, ChainView, Model, Player } from "./model.ts";
import { accountsPanel, assetsPanel, blocksPanel, figures } from "./state-panels.ts";

const MOST_KEPT = 200;
const FUNDED_TOKENS = 1000n;
const DRAW_DELAY_MS = 40;

export interface Dashboard {
  update(change: Partial<Model>): void;
  showChain(target: ChainTarget): void;
  showCall(call: Call): void;
  showPlayer(player: Player): void;
  /** What earlier Plays left is cleared when this one connects to another chain. */
  startPlay(): void;
  keepsChain(): boolean;
}

export function openDashboard({ offersKeep }: { offersKeep: boolean }): Dashboard {
  const model: Model = {
    title: "",
    status: { tone: "wait", label: "Starting" },
    errors: [],
    calls: [],
    transactions: [],
  };
  const players = new Map<string, Player>();
  const [header, top, wide, side] = ["header", "div.top", "div.wide", "div.side"].map((spec) => element(spec)) as [
    HTMLElement,
    HTMLElement,
    HTMLElement,
    HTMLElement,
  ];
  let followed: FollowedChain | undefined;
  let playStartedAt = 0;
  let isDrawDue = false;

  const update = (change: Partial<Model>): void => {
    Object.assign(model, change);
    if (!isDrawDue) setTimeout(draw, DRAW_DELAY_MS);
    isDrawDue = true;
  };
  const onProblem = (problem: string): void => update({ problem });
  const request = (method: string, ...params: unknown[]): void =>
    void followed?.request(method, ...params).catch((error) => onProblem(messageOf(error)));
  const fund = (address: string): void =>
    request("dev_fund", address, String(FUNDED_TOKENS * 10n ** BigInt(model.chain?.info.tokenDecimals ?? 0)));
  const controls = controlsPanel({ request, fund }, offersKeep);

  const draw = (): void => {
    const { title, status, chain, problem } = model;
    isDrawDue = false;
    document.title = [title, "SAGE"].filter(Boolean).join(" · ");
    refill(header, [
      element("h1", element("span.logo", "SAGE"), title),
      element("span.hint", status.hint),
      element(`span.pill.${status.tone}`, status.label),
    ]);
    refill(top, [problem && element("p.error.problem", problem), chain && figures(chain)]);
    refill(wide, [chain && assetsPanel(chain), activityPanel(model)]);
    refill(side, chain ? [accountsPanel(chain, fund), blocksPanel(chain)] : []);
    controls.node.hidden = !chain?.hasControls;
  };

  const onView = (chain: ChainView, added: BlockView[]): void => {
    // A block that comes again has replaced one, and what that held is undone.
    const standing = model.transactions.filter(({ block }) => block < (added[0]?.number ?? chain.best + 1));
    const seenAt = Date.now();
    const fresh = added.flatMap((block) => block.transactions).map((each) => ({ ...each, seenAt }));
    update({ chain, problem: undefined, transactions: [...standing, ...fresh].slice(-MOST_KEPT) });
  };

  controls.node.hidden = true;
  document.body.append(header, element("main", top, wide, element("aside", controls.node, side)));
  return {
    update,
    keepsChain: controls.keepsChain,
    startPlay() {
      playStartedAt = Date.now();
      players.clear();
    },
    showChain(target) {
      followed?.stop();
      followed = followChain(target, players, { onView, onProblem });
      const calls = model.calls.filter(({ startedAt }) => startedAt >= playStartedAt);
      const isSame = target.genesis !== undefined && target.genesis === model.chain?.info.genesisHash;
      update({ errors: target.errors, ...(isSame ? {} : { chain: undefined, calls, transactions: [] }) });
    },
    showCall: (call) => update(model.calls.includes(call) ? {} : { calls: [...model.calls, call].slice(-MOST_KEPT) }),
    showPlayer(player) {
      if (players.has(toHex(player.bytes))) return;
      players.set(toHex(player.bytes), player);
      followed?.refresh();
    },
  };
}
