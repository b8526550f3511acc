/** Deviations, adverse events and other notes on a subject. */

import { post } from "./api.js";
import { h } from "./dom.js";
import { ask, input, select } from "./forms.js";

/** @import { Note } from "./types.js" */

/**
 * @param {string} code
 * @param {() => void} then
 */
export function askForNote(code, then) {
  ask(
    `Note on ${code}`,
    [
      select("Kind", "kind", [
        ["deviation", "Protocol deviation"],
        ["adverse_event", "Adverse event"],
        ["note", "Other"],
      ]),
      input("What happened", "text", { required: true, maxlength: "1000" }),
    ],
    "Enter the note",
    (values) => post("/notes", { ...values, subject: code }),
    then,
  );
}

/** @param {Note[]} notes */
export const noteList = (notes) =>
  h(
    "div",
    {},
    ...notes.map(({ kind, text, time, user }) =>
      h("p", {}, h("strong", {}, `${kind}: `), `${text} `, h("small", {}, `${time}, ${user}`)),
    ),
  );
