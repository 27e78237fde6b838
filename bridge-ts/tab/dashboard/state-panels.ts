// The chain's present state: its figures, assets, accounts and blocks.
import { button, element, panel, titled } from "./elements.ts";
import { formatAmount, shorten } from "./format.ts";
import type { AssetView, ChainView } from "./model.ts";

const HUES = 6;

/** A steady colour for each kind of asset and each account. */
const hueOf = (name: string): string => `hue${[...name].reduce((sum, each) => sum + each.charCodeAt(0), 0) % HUES}`;

export const kindChip = ({ kind, id }: AssetView): HTMLElement =>
  element(`span.kind.${hueOf(kind)}`, kind, " ", element("small", `#${shorten(String(id))}`));

export const accountName = (address: string, chain: ChainView | undefined): string =>
  chain?.accounts.find((account) => account.address === address)?.name ?? shorten(address);

export function figures({ info, place, best, finalized, hasControls }: ChainView): HTMLElement {
  const figure = (label: string, value: string, note: string): HTMLElement =>
    element("div.panel", element("dt", label), element("dd", value, element("small", note)));
  return element(
    "dl.figures",
    figure(hasControls ? "Development chain" : "Chain", info.name, place),
    figure("Runtime", `${info.specName} ${info.specVersion}`, `genesis ${shorten(info.genesisHash)}`),
    figure("Best block", best.toLocaleString("en"), `finalized ${finalized.toLocaleString("en")}`),
  );
}

export function assetsPanel(chain: ChainView): HTMLElement {
  const { assets, hasMoreAssets, hasControls, info } = chain;
  const card = (asset: AssetView): HTMLElement => {
    const funds = asset.funds > 0n ? [["funds", formatAmount(asset.funds, info)]] : [];
    const fields = [...asset.fields, ...funds].flatMap(([name, text]) => [element("dt", name), element("dd", text)]);
    const owner = titled(asset.owner, element("small.owner", accountName(asset.owner, chain)));
    return element(
      "li.asset",
      element("div.line", kindChip(asset), asset.isLocked && element("span.tag", "locked"), owner),
      element("dl", ...fields),
    );
  };
  return panel(
    "assets",
    "Assets",
    `${assets.length}${hasMoreAssets ? " of more" : ""}${hasControls ? "" : ", the player's"}`,
    assets.length === 0 ? element("p.empty", "There are none yet.") : element("ul.cards", ...assets.map(card)),
  );
}

export function accountsPanel(
  { accounts, info, hasControls }: ChainView,
  fund: (address: string) => void,
): HTMLElement {
  const rows = accounts.map(({ address, name, isPlayer, free }) =>
    element(
      "li",
      element(`span.avatar.${hueOf(address)}`, [...(name ?? "?")][0]),
      element(
        "div.who",
        element("div", name ?? shorten(address), isPlayer && element("span.tag", "player")),
        titled(address, element("small.address", address)),
      ),
      element("span.amount", formatAmount(free, info)),
      hasControls && button("Fund", () => fund(address)),
    ),
  );
  const body = rows.length === 0 ? element("p.empty", "No wallet is connected yet.") : element("ul.rows", ...rows);
  return panel("accounts", "Accounts", undefined, body);
}

export function blocksPanel({ blocks, finalized }: ChainView): HTMLElement {
  const rows = [...blocks]
    .reverse()
    .map(({ number, hash, signedCount }) =>
      element(
        "li",
        element("b.number", number.toLocaleString("en")),
        titled(hash, element("small.hash", shorten(hash))),
        element("span.amount", signedCount > 0 && `${signedCount} transaction${signedCount === 1 ? "" : "s"}`),
        element(`small.finality.${number <= finalized ? "good" : "wait"}`, number <= finalized ? "final" : "not final"),
      ),
    );
  return panel("blocks", "Blocks", undefined, element("ul.rows", ...rows));
}
