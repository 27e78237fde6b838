// Builds the page from nodes. Text only ever becomes a text node, so nothing from a chain or a game can be markup.

export type Child = Node | string | false | undefined;

/** `spec` is a tag name followed by classes, as in `span.pill.good`. */
export function element(spec: string, ...children: Child[]): HTMLElement {
  const [tag = "div", ...classes] = spec.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes);
  node.append(...children.filter((child) => child !== false && child !== undefined));
  return node;
}

export function button(label: string, onClick: () => void): HTMLElement {
  const node = element("button", label);
  node.addEventListener("click", onClick);
  return node;
}

export const titled = (title: string, node: HTMLElement): HTMLElement => Object.assign(node, { title });

export const panel = (name: string, heading: string, note: Child, ...children: Child[]): HTMLElement =>
  element(`section.panel.${name}`, element("h2", heading, note && element("small", note)), ...children);

/** Replaces only the children that differ, so that a click or a selection outlives a new block. */
export function refill(parent: HTMLElement, wanted: Child[]): void {
  const nodes = wanted.filter((child) => child instanceof Node);
  for (const [position, node] of nodes.entries()) {
    const present = parent.childNodes[position];
    if (!present) parent.append(node);
    else if (!present.isEqualNode(node)) present.replaceWith(node);
  }
  while (parent.childNodes.length > nodes.length) parent.lastChild?.remove();
}
