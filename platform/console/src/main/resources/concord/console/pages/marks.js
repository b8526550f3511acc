/** The marks of a recording under review. */

import { post } from "./api.js";
import { card, h, row, table } from "./dom.js";
import { fineClock, parseClock } from "./format.js";
import { ask, button, fields, input } from "./forms.js";

/** @import { Mark, Visit } from "./types.js" */

/**
 * @param {string} path of the recording
 * @param {Mark[]} marks
 * @param {Visit} visit
 */
export function marksCard(path, marks, { session, reload }) {
  const mayMark = session.may.includes("annotate");
  const add = () =>
    ask(
      "Add a mark",
      [
        fields(
          input("Time", "time", { placeholder: "such as 2:30", required: true }),
          input("Text", "text", {
            required: true,
            maxlength: "1000",
            help: '"blood drawn" marks a draw.',
          }),
        ),
      ],
      "Add the mark",
      ({ time = "", text }) => post(`${path}/marks`, { text, time_s: parseClock(time) }),
      reload,
    );
  const rows = marks.map((mark) => [
    fineClock(mark.time_s),
    mark.text,
    mayMark &&
      (mark.kind === "note" || mark.kind === "draw") &&
      row(button("Retract", () => askToRetract(path, mark.number, mark.text, reload))),
  ]);
  return card(
    row(h("h2", {}, "Marks"), mayMark && button("Add a mark", add)),
    table(["Time", "Mark", ""], rows, "None."),
  );
}

/**
 * @param {string} path of the recording
 * @param {number} mark
 * @param {string} name
 * @param {() => void} then
 */
export function askToRetract(path, mark, name, then) {
  ask(
    `Retract "${name}"`,
    [input("Reason", "reason", { required: true, help: "The audit trail keeps the mark." })],
    "Retract it",
    (values) => post(`${path}/marks/${mark}/retraction`, values),
    then,
  );
}
