/** Builds elements. Text only ever becomes text nodes, so nothing that a user or a device says can be markup. */

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | boolean | undefined>} attributes
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value) element.setAttribute(name, value === true ? "" : value);
  }
  fill(element, ...children);
  return element;
}

/**
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/**
 * As `fill`, but leaves what has not changed, so that a screen reader does not say it again.
 * @param {Element} element
 * @param {Child[]} children
 */
export function refill(element, ...children) {
  const fresh = /** @type {Element} */ (element.cloneNode());
  fill(fresh, ...children);
  if (!fresh.isEqualNode(element)) element.replaceChildren(...fresh.childNodes);
}

/**
 * @param {string[]} header
 * @param {Child[][]} rows
 * @param {string} whenEmpty
 * @param {string} [alignment] "r" for each column of numbers
 */
export function table(header, rows, whenEmpty, alignment = "") {
  if (rows.length === 0) return h("p", { class: "empty" }, whenEmpty);
  const side = (/** @type {number} */ column) => alignment[column] === "r" && "right";
  const names = header.map((name, column) =>
    name ? h("th", { scope: "col", class: side(column) }, name) : h("td"),
  );
  const body = rows.map((row) =>
    h("tr", {}, ...row.map((cell, column) => h("td", { class: side(column) }, cell))),
  );
  // A keyboard can scroll only what it can reach.
  return h(
    "div",
    { class: "scroll", tabindex: "0" },
    h(
      "table",
      {},
      names.length > 0 && h("thead", {}, h("tr", {}, ...names)),
      h("tbody", {}, ...body),
    ),
  );
}

/**
 * A link that looks like a button.
 * @param {string} text
 * @param {string} page with any id
 * @param {Record<string, string>} [query]
 */
export const goTo = (text, page, query) =>
  h("a", { class: "button", href: address(page, query) }, text);

/**
 * @param {string} page
 * @param {Record<string, string>} [query]
 */
export const address = (page, query) => `#/${page}${query ? `?${new URLSearchParams(query)}` : ""}`;

/** @param {string} text */
export const quiet = (text) => h("p", { class: "quiet" }, text);

/** @param {Child[]} children */
export const card = (...children) => h("section", { class: "card" }, ...children);

/** @param {Child[]} children */
export const row = (...children) => h("div", { class: "row" }, ...children);

/** @param {string} text */
export const note = (text) => h("p", { class: "note" }, text);

/** @param {unknown} fault */
export const error = (fault) =>
  h("p", { class: "error", role: "alert" }, fault instanceof Error ? fault.message : String(fault));

export const simulated = () => h("span", { class: "badge" }, "SIMULATED");

let toastTimer = 0;

/** @param {string} message */
export function toast(message) {
  const shown = /** @type {HTMLElement} */ (document.getElementById("toast"));
  shown.textContent = message;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => fill(shown), 4000);
}
