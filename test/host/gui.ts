// Shows what OnGUI drew as real elements, which a person or a test can read and click.

export interface GuiNode {
  kind: string;
  key: string;
  text: string;
  css: string;
  enabled: boolean;
  children: GuiNode[];
}

type OnInput = (key: string, value: string) => void;

function create({ kind, key }: GuiNode, onInput: OnInput): HTMLElement {
  const element = document.createElement(kind === "button" ? "button" : kind === "field" ? "input" : "div");
  element.className = kind;
  element.dataset.key = key;
  if (element instanceof HTMLButtonElement) element.onclick = () => onInput(key, "");
  if (element instanceof HTMLInputElement) element.oninput = () => onInput(key, element.value);
  return element;
}

export function drawGui(parent: HTMLElement, nodes: GuiNode[], onInput: OnInput): void {
  const unused = new Map(
    [...parent.children].map((child) => [(child as HTMLElement).dataset.key, child as HTMLElement]),
  );
  nodes.forEach((node, index) => {
    const element = unused.get(node.key) ?? parent.appendChild(create(node, onInput));
    unused.delete(node.key);
    // Ordered by style, because moving an element would lose its focus, or a click that has begun.
    element.style.cssText = `${node.css};order:${index};z-index:${index}`;
    element.toggleAttribute("disabled", !node.enabled);
    if (element instanceof HTMLInputElement) element.value = node.text;
    else if (node.kind !== "label" && node.kind !== "button") drawGui(element, node.children, onInput);
    else if (element.textContent !== node.text) element.textContent = node.text;
  });
  for (const element of unused.values()) element.remove();
}
