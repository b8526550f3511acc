/** A recording's blood draws, with the results that are typed in or tied to them. */

import { get, post } from "./api.js";
import { card, error, fill, h, note, refill, row, table } from "./dom.js";
import { clock, fineClock, number } from "./format.js";
import { ask, button, fields, input, select } from "./forms.js";
import { askToRetract } from "./marks.js";

/** @import { Draw, DrawList, GasResult, Visit } from "./types.js" */

/**
 * @param {string} path of the recording
 * @param {Visit} visit
 * @param {() => void} changed
 */
export function drawsView(path, { session }, changed) {
  const mayAnnotate = session.may.includes("annotate");
  const element = card();
  element.classList.add("draws");
  const since = h("span", { role: "timer" });
  const notices = h("div");
  /** @type {DrawList} */
  let shown = { draws: [], untied: [] };
  let latest = 0;

  async function refresh() {
    const request = ++latest;
    try {
      /** @type {DrawList} */
      const list = await get(`${path}/draws`);
      if (request !== latest) return;
      shown = list;
      element.hidden = list.draws.length + list.untied.length === 0;
      fill(
        element,
        h("h2", {}, "Blood draws"),
        table(["Draw", "Time", "Results", ""], list.draws.map(drawRow), "No draw is marked."),
        ...list.untied.map((result) =>
          note(`Not tied to a draw: ${describe(result)}, at ${result.time}`),
        ),
      );
    } catch (fault) {
      element.hidden = false;
      fill(element, error(fault));
    }
  }

  /** @param {Draw} draw */
  function drawRow(draw) {
    return [
      h("strong", {}, String(draw.number)),
      fineClock(draw.time_s),
      h(
        "div",
        {},
        ...draw.results.map((result) => h("p", {}, describe(result))),
        ...draw.notices.map(note),
      ),
      row(
        session.may.includes("record") && button("Type results", () => type(draw)),
        mayAnnotate && shown.untied.length > 0 && button("Tie", () => tie(draw)),
        mayAnnotate &&
          (draw.results.length > 0
            ? button("Untie", () => untie(draw))
            : button("Undo", () => askToRetract(path, draw.mark, `draw ${draw.number}`, changed))),
      ),
    ];
  }

  /** @param {Draw} draw */
  function type(draw) {
    const pressure = { help: "In mmHg, or as 5.3 kPa." };
    ask(
      `Results of draw ${draw.number}`,
      [
        fields(
          input("sO2, %", "so2"),
          input("pO2", "po2", pressure),
          input("pCO2", "pco2", pressure),
          input("pH", "ph"),
        ),
        h("p", { class: "quiet" }, "These replace all that was typed for this draw before."),
      ],
      "Enter the results",
      (results) => post(`${path}/marks/${draw.mark}/results`, { results }),
      changed,
    );
  }

  /** @param {Draw} draw */
  function tie(draw) {
    ask(
      `Tie a result to draw ${draw.number}`,
      [choice(shown.untied)],
      "Tie it",
      (values) => post(`${path}/marks/${draw.mark}/ties`, values),
      changed,
    );
  }

  /** @param {Draw} draw */
  function untie(draw) {
    ask(
      `Untie a result from draw ${draw.number}`,
      [choice(draw.results)],
      "Untie it",
      (values) => post(`${path}/ties`, values, "DELETE"),
      changed,
    );
  }

  /** @param {number} elapsed seconds of a running recording */
  function showSince(elapsed) {
    const last = shown.draws.at(-1);
    refill(
      since,
      last && `Draw ${last.number} was ${clock(Math.max(0, elapsed - last.time_s))} ago`,
    );
    refill(notices, ...(last?.notices ?? []).map((text) => error(`▲ ${text}`)));
  }

  element.hidden = true;
  return {
    element,
    last: h("div", { class: "row last-draw" }, since, notices),
    refresh,
    showSince,
  };
}

/** @param {GasResult[]} results */
const choice = (results) =>
  select(
    "Result",
    "sample",
    results.map((result) => [result.sample, `${describe(result)}, at ${result.time}`]),
  );

/** @param {GasResult} result */
function describe({ sample, values }) {
  const parts = values.map(({ channel, value, unit, quality }) =>
    [
      channel,
      channel === "ph" ? (value ?? "--") : number(value),
      channel !== "ph" && unit,
      quality !== "good" && `(${quality})`,
    ]
      .filter(Boolean)
      .join(" "),
  );
  return `${sample}: ${parts.join(", ")}`;
}
