// The devnet's controls. Built once, so that what is typed into it stays.
import { button, element, panel } from "./elements.ts";

const KEEP_KEY = "sage/keep-chain/1";

export interface Controls {
  node: HTMLElement;
  keepsChain(): boolean;
}

export interface ControlActions {
  request(method: string, ...params: unknown[]): void;
  fund(address: string): void;
}

function keepSwitch(): HTMLInputElement {
  const box = Object.assign(document.createElement("input"), { type: "checkbox" });
  try {
    box.checked = localStorage.getItem(KEEP_KEY) === "true";
    box.onchange = (): void => localStorage.setItem(KEEP_KEY, String(box.checked));
  } catch {
    // With storage blocked, the choice lasts as long as the page.
  }
  return box;
}

export function controlsPanel({ request, fund }: ControlActions, offersKeep: boolean): Controls {
  const keep = keepSwitch();
  const address = Object.assign(document.createElement("input"), { placeholder: "Any address", ariaLabel: "Address" });
  const node = panel(
    "controls",
    "Devnet",
    undefined,
    element(
      "div.line",
      ...[1, 10, 100].map((count) =>
        button(`+${count} block${count === 1 ? "" : "s"}`, () => request("dev_newBlock", count)),
      ),
      button("Reset", () => request("dev_reset")),
    ),
    element(
      "div.line",
      address,
      button("Fund it", () => fund(address.value.trim())),
    ),
    offersKeep && element("label.line", keep, "Keep the tab's chain from one Play to the next"),
  );
  return { node, keepsChain: () => keep.checked };
}
