// Builds elements. Text only ever enters as text nodes, so a report's markup is never run.

/** @typedef {Record<string, string | number | boolean>} Attributes */
/** @typedef {Node | string} Child */

/** @param {string} id Of an element that the page is known to have. */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id Of an input, a text area, a list or a button. */
export const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @type {<T extends Element>(node: T, attributes: Attributes, children: Child[]) => T} */
const fill = (node, attributes, children) => {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
};

/** @type {<K extends keyof HTMLElementTagNameMap>(name: K, attributes?: Attributes, ...children: Child[]) => HTMLElementTagNameMap[K]} */
export const element = (name, attributes = {}, ...children) =>
  fill(document.createElement(name), attributes, children);

/** @type {(name: string, attributes?: Attributes, ...children: Child[]) => SVGElement} */
export const shape = (name, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", name), attributes, children);

/**
 * @param {string} text
 * @param {(event: MouseEvent) => unknown} action
 * @param {Attributes} attributes
 */
export function button(text, action, attributes = {}) {
  const node = element("button", { type: "button", ...attributes }, text);
  node.addEventListener("click", action);
  return node;
}

/**
 * Hands the user a file.
 * @param {string} name
 * @param {BlobPart} content
 */
export function save(name, content) {
  const url = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
