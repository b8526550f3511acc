/** Forms and dialogs that show their progress and their refusals. */

import { get } from "./api.js";
import { error, fill, h, note, row, toast } from "./dom.js";

/** @import { Child } from "./dom.js" */
/** @import { Done, Fields } from "./types.js" */

/**
 * @param {string} label
 * @param {string} name
 * @param {Record<string, string | boolean | undefined>} [attributes] of the input; `help` goes beneath it
 */
export function input(label, name, { help, ...attributes } = {}) {
  return labelled(label, h("input", { name, autocomplete: "off", ...attributes }), help);
}

/**
 * @param {string} label
 * @param {string} name
 * @param {(string | [string, string])[]} options values, or values and their texts
 * @param {string} [chosen]
 * @param {string} [help]
 */
export function select(label, name, options, chosen, help) {
  const items = options.map((option) => {
    const [value, text] = typeof option === "string" ? [option, option] : option;
    const item = h("option", { selected: value === chosen }, text);
    item.value = value;
    return item;
  });
  return labelled(label, h("select", { name }, ...items), help);
}

/**
 * @param {string} label
 * @param {string} name
 */
export const check = (label, name) =>
  h("label", { class: "check" }, h("input", { type: "checkbox", name, value: "true" }), label);

/** @param {Child[]} children */
export const fields = (...children) => h("div", { class: "fields" }, ...children);

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string | boolean} [help]
 */
function labelled(label, control, help) {
  return h(
    "label",
    {},
    h("span", {}, label),
    control,
    typeof help === "string" && h("small", {}, help),
  );
}

/** @param {HTMLFormElement} of */
function valuesOf(of) {
  return Object.fromEntries([...new FormData(of)].map(([name, value]) => [name, String(value)]));
}

/**
 * A button whose refusal appears in a dialog.
 * @param {string} text
 * @param {() => unknown} act
 * @param {string} [style]
 */
export function button(text, act, style) {
  const element = h("button", { type: "button", class: style }, text);
  element.addEventListener("click", async () => {
    try {
      await act();
    } catch (fault) {
      dialog("That did not work", () => error(fault));
    }
  });
  return element;
}

/**
 * Each action is a button, of which Enter presses the first. What an action returns is shown beneath.
 * @param {Child[]} content
 * @param {Record<string, (values: Fields) => Promise<Child[] | undefined>>} actions
 * @param {boolean} [loggedIn] without which there is no progress to ask for
 */
export function form(content, actions, loggedIn = true) {
  const outcome = h("div", { class: "outcome", "aria-live": "polite" });
  const buttons = Object.keys(actions).map((text, at) =>
    h("button", { class: at === 0 ? "primary" : "" }, text),
  );
  const element = h("form", {}, ...content, row(...buttons), outcome);
  // A result must not stand under choices that did not give it.
  element.addEventListener("input", () => buttons[0]?.disabled || fill(outcome));
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    const values = valuesOf(element);
    const working = h("p", { class: "quiet" }, "Working…");
    const polling = setInterval(async () => {
      /** @type {{ progress: string } | null} */
      const work = loggedIn ? await get("/progress").catch(() => null) : null;
      working.textContent = work?.progress || "Working…";
    }, 1500);
    for (const one of buttons) one.disabled = true;
    fill(outcome, working);
    try {
      fill(outcome, ...((await actions[event.submitter?.textContent ?? ""]?.(values)) ?? []));
    } catch (fault) {
      fill(outcome, error(fault));
    } finally {
      clearInterval(polling);
      for (const one of buttons) one.disabled = false;
      if (outcome.hasChildNodes()) {
        event.submitter?.focus();
        outcome.scrollIntoView({ block: "nearest" });
      }
    }
  });
  return element;
}

/**
 * @param {string} title
 * @param {(close: () => void) => Node} content
 */
export function dialog(title, content) {
  const element = h("dialog", { "aria-label": title });
  const close = () => element.close();
  fill(element, row(h("h2", {}, title), button("Close", close)), content(close));
  element.addEventListener("close", () => element.remove());
  document.body.append(element);
  element.showModal();
  /** @type {HTMLElement | null} */ (element.querySelector("input, select"))?.focus();
}

/**
 * A dialog with one action, which closes when that succeeds.
 * @param {string} title
 * @param {Child[]} content
 * @param {string} verb
 * @param {(values: Fields) => Promise<Done>} act
 * @param {() => void} then
 */
export function ask(title, content, verb, act, then) {
  dialog(title, (close) =>
    form(content, {
      [verb]: async (values) => {
        toast((await act(values)).message);
        close();
        then();
        return undefined;
      },
    }),
  );
}

/** @param {Done} done */
export const told = (done) => [h("p", {}, done.message), ...done.warnings.map(note)];
