/** A recording's blood draws, with the results that are typed in or tied to them. */

import { get, post } from "./api.js";
import { card, error, fill, h, note, quiet, refill, row, table } from "./dom.js";
import { clock, fineClock, number, plural } from "./format.js";
import { ask, button, fields, input, select } from "./forms.js";
import { askToRetract } from "./marks.js";

/** @import { Draw, DrawList, Driver, GasResult, Visit } from "./types.js" */

/**
 * @param {string} path of the recording
 * @param {Visit} visit
 * @param {() => void} changed
 */
export function drawsView(path, { session, study }, changed) {
  const mayAnnotate = session.may.includes("annotate");
  const element = card();
  element.classList.add("draws");
  const since = h("span", { role: "timer" });
  const notices = h("div");
  /** @type {DrawList} */
  let shown = { draws: [], untied: [] };
  let latest = 0;
  let drawn = "";

  async function refresh() {
    const request = ++latest;
    try {
      /** @type {DrawList} */
      const list = await get(`${path}/draws`);
      // Drawing the same again would take the focus from a button.
      if (request !== latest || JSON.stringify(list) === drawn) return;
      drawn = JSON.stringify(list);
      shown = list;
      element.hidden = list.draws.length + list.untied.length === 0;
      fill(
        element,
        row(
          h("h2", {}, "Blood draws"),
          session.may.includes("correct") &&
            allResults().length > 0 &&
            button("Exclude a result", exclude),
        ),
        table(["Draw", "Time", "Results", ""], list.draws.map(drawRow), "No draw is marked."),
        list.untied.length > 0 &&
          note(
            list.untied
              .map((result) => `Not tied to a draw: ${describe(result)}, at ${result.time}`)
              .join("\n"),
          ),
      );
    } catch (fault) {
      drawn = "";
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
  async function type(draw) {
    /** @type {Driver[]} */
    const drivers = await get("/drivers");
    const analysers = study.devices
      .filter((device) =>
        drivers.some(({ id, gives_blood_gases }) => id === device.driver && gives_blood_gases),
      )
      .map(({ name }) => name);
    const pressure = { help: "In mmHg, or as 5.3 kPa." };
    ask(
      `Results of draw ${draw.number}`,
      [
        fields(
          input("sO2, %", "so2"),
          input("pO2", "po2", pressure),
          input("pCO2", "pco2", pressure),
          input("pH", "ph"),
          analysers.length > 0 &&
            select("Measured on", "device", [...analysers, ["", "Another analyser"]]),
        ),
        h("p", { class: "quiet" }, "These replace all that was typed for this draw before."),
      ],
      "Enter the results",
      ({ device, ...results }) => post(`${path}/marks/${draw.mark}/results`, { device, results }),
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
      [
        choice(draw.results),
        quiet("It still counts, at the time that it came with. To leave it out, exclude it."),
      ],
      "Untie it",
      (values) => post(`${path}/ties`, values, "DELETE"),
      changed,
    );
  }

  const allResults = () => [...shown.draws.flatMap(({ results }) => results), ...shown.untied];

  function exclude() {
    ask(
      "Exclude a blood result",
      [
        choice(allResults()),
        input("Reason", "reason", {
          required: true,
          help: "Such as an air bubble. Reports show it.",
        }),
      ],
      "Exclude it",
      (values) => post(`${path}/result-exclusions`, values),
      changed,
    );
  }

  /** @param {number} elapsed seconds of a running recording */
  function showSince(elapsed) {
    const last = shown.draws.at(-1);
    refill(
      since,
      last && `Draw ${last.number} was ${clock(Math.max(0, elapsed - last.time_s))} ago`,
      shown.untied.length > 0 && ` · ${plural(shown.untied.length, "result")} to tie`,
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
