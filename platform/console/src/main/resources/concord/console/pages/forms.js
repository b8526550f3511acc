/** Forms and dialogs that show their progress and their refusals. */

import { discard, get, upload } from "./api.js";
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
    const [value, text] = pairOf(option);
    const item = h("option", { selected: value === chosen }, text);
    item.value = value;
    return item;
  });
  return labelled(label, h("select", { name }, ...items), help);
}

/**
 * @param {string} label
 * @param {string} name
 * @param {boolean} [checked]
 * @param {string} [value]
 */
export const check = (label, name, checked = false, value = "true") =>
  h("label", { class: "check" }, h("input", { type: "checkbox", name, value, checked }), label);

/**
 * Several boxes of one name, whose values `many` reads. What is chosen is always among them.
 * @param {string} legend
 * @param {string} name
 * @param {(string | [string, string])[]} options values, or values and their texts
 * @param {string[]} chosen
 */
export function checks(legend, name, options, chosen = []) {
  const texts = new Map(
    [...options, ...chosen.filter((value) => !options.some((one) => pairOf(one)[0] === value))].map(
      pairOf,
    ),
  );
  if (texts.size === 0) return null;
  return h(
    "fieldset",
    {},
    h("legend", {}, legend),
    ...[...texts].map(([value, text]) => check(text, name, chosen.includes(value), value)),
  );
}

/**
 * @param {string | [string, string]} option
 * @returns {[string, string]}
 */
const pairOf = (option) => (typeof option === "string" ? [option, option] : option);

/**
 * The values of a field that has one on each line.
 * @param {string | undefined} value
 */
export const many = (value) => (value ?? "").split(/\r?\n/).filter((line) => line.trim());

/**
 * @param {string} label
 * @param {string} name
 * @param {string[]} values one for each line
 * @param {string} [help]
 */
export const lines = (label, name, values, help) =>
  labelled(label, h("textarea", { name, rows: "2" }, values.join("\n")), help);

/**
 * @param {string} id
 * @param {string[]} values
 */
export const suggestions = (id, values) =>
  h("datalist", { id }, ...values.map((value) => h("option", { value })));

/**
 * @param {string} summary
 * @param {boolean} open
 * @param {Child[]} children
 */
export const more = (summary, open, ...children) =>
  h("details", { open }, h("summary", {}, summary), ...children);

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

/**
 * Runs an action on a form's values. A chosen file is uploaded for as long as that takes, and its value is the upload's id.
 * @template T
 * @param {FormData} entries
 * @param {(values: Fields) => Promise<T>} act
 */
async function withValues(entries, act) {
  /** @type {Fields} */
  const values = {};
  const uploaded = [];
  try {
    for (const [name, value] of entries) {
      if (typeof value === "string")
        values[name] = name in values ? `${values[name]}\n${value}` : value;
      else if (value.name) {
        values[name] = (await upload(value)).id;
        uploaded.push(values[name]);
      }
    }
    return await act(values);
  } finally {
    await Promise.all(uploaded.map(discard));
  }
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
  let edits = 0;
  element.addEventListener("input", ({ target }) => {
    if (outcome.contains(/** @type {Node} */ (target))) return;
    edits++;
    if (!buttons[0]?.disabled) fill(outcome);
  });
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    const entries = new FormData(element);
    const editsBefore = edits;
    const action = actions[event.submitter?.textContent ?? ""] ?? Object.values(actions)[0];
    const working = h("p", { class: "quiet" }, "Working…");
    const polling = setInterval(async () => {
      /** @type {{ progress: string } | null} */
      const work = loggedIn ? await get("/progress").catch(() => null) : null;
      working.textContent = work?.progress || "Working…";
    }, 1500);
    for (const one of buttons) one.disabled = true;
    fill(outcome, working);
    try {
      const result = (action && (await withValues(entries, action))) ?? [];
      const isOutdated = result.length > 0 && edits !== editsBefore;
      fill(
        outcome,
        isOutdated &&
          error("You changed the choices meanwhile. What follows is for the earlier ones."),
        ...result,
      );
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
        const done = await act(values);
        close();
        announce(done);
        then();
        return undefined;
      },
    }),
  );
}

/**
 * A toast fades, so warnings get a dialog.
 * @param {Done} done
 */
export function announce(done) {
  if (done.warnings.length === 0) toast(done.message);
  else dialog("Done, but please read this", () => h("div", { class: "outcome" }, ...told(done)));
}

/** @param {Done} done */
export const told = (done) => [h("p", { class: "told" }, done.message), ...done.warnings.map(note)];
