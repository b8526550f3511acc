/** Two channels overlaid, at any zoom; and the waveforms beneath, once the span is short. */

import { get } from "./api.js";
import { Chart } from "./chart.js";
import { card, error, fill, h, row } from "./dom.js";
import { fineClock } from "./format.js";
import { button, fields, select } from "./forms.js";
import { likelyPair } from "./results.js";

/** @import { Detail, Span, Trace } from "./types.js" */

const SHORTEST_SPAN_S = 1;
const LONGEST_WAVEFORM_S = 120;

/** The view of the recording that was last looked at, so that an exclusion does not lose the place. */
let remembered = { id: "", test: "", reference: "", span: { from: 0, to: 0 } };

/**
 * @param {Detail} detail
 * @param {((span: Span | null) => void) | null} exclude
 * @param {AbortSignal} signal
 */
export async function traceView({ recording, channels, marks, exclusions }, exclude, signal) {
  const from = Math.min(...channels.map((channel) => channel.from_s));
  const whole = {
    from,
    to: Math.max(from + SHORTEST_SPAN_S, ...channels.map((channel) => channel.to_s)),
  };
  if (remembered.id !== recording.id) {
    const { test = "", reference = "" } = likelyPair(channels);
    remembered = { id: recording.id, test, reference, span: whole };
  }
  const view = remembered;
  const trend = new Chart(
    "The two channels over time",
    ["test", "reference", "doubted-test", "doubted-reference"],
    { height: 320 },
    signal,
  );
  trend.marks = marks;
  trend.exclusions = exclusions;
  const keys = row();
  const waves = h("div");
  /** @type {Map<string, Chart>} */
  const waveCharts = new Map();
  /** @type {Span | null} */
  let selection = null;
  let latest = 0;

  /** @param {Span | null} span */
  function choose(span) {
    selection = span;
    trend.highlight(span);
    zoomIn.textContent = span ? "Zoom to the selection" : "Zoom in";
  }

  /** @param {Span} wanted */
  async function show(wanted) {
    const width = Math.min(
      whole.to - whole.from,
      Math.max(SHORTEST_SPAN_S, wanted.to - wanted.from),
    );
    const start = Math.max(
      whole.from,
      Math.min(whole.to - width, (wanted.from + wanted.to - width) / 2),
    );
    const span = { from: start, to: start + width };
    const request = ++latest;
    const query = { from_s: String(span.from), to_s: String(span.to) };
    view.span = span;
    choose(null);
    /** @type {Trace[]} */
    const traces = await get(`/recordings/${recording.id}/trends`, {
      ...query,
      channels: [view.test, view.reference].filter(Boolean).join(),
    });
    if (request !== latest) return;
    /** @param {"values" | "doubted"} part */
    const lines = (part) =>
      [0, 1].map((at) => ({ x: traces[at]?.seconds ?? [], y: traces[at]?.[part] ?? [] }));
    trend.show([...lines("values"), ...lines("doubted")], span);
    const hint = width > LONGEST_WAVEFORM_S ? " Waveforms show at two minutes or less." : "";
    fill(
      keys,
      ...traces.map((trace, at) =>
        h("span", { class: at === 0 ? "key" : "key reference" }, `${trace.channel} ${trace.unit}`),
      ),
      h(
        "small",
        {},
        `${fineClock(span.from)} to ${fineClock(span.to)}. Rings are values that are not good.${hint}`,
      ),
    );
    showWaves(query, span, request).catch((fault) => fill(waves, error(fault)));
  }

  /**
   * @param {Record<string, string>} query
   * @param {Span} span
   * @param {number} request
   */
  async function showWaves(query, span, request) {
    /** @type {Trace[]} */
    const traces =
      span.to - span.from > LONGEST_WAVEFORM_S
        ? []
        : await get(`/recordings/${recording.id}/waveforms`, query);
    if (request !== latest) return;
    const parts = traces.flatMap((trace) => {
      const chart =
        waveCharts.get(trace.channel) ??
        new Chart(trace.label, ["test"], { height: 150, bare: true }, signal);
      waveCharts.set(trace.channel, chart);
      chart.show([{ x: trace.seconds, y: trace.values }], span);
      return [h("span", { class: "key" }, trace.channel), chart.element];
    });
    fill(waves, ...parts);
  }

  /**
   * @param {number} factor of the width
   * @param {number} shift in widths
   */
  function move(factor, shift) {
    const width = view.span.to - view.span.from;
    const middle = (view.span.from + view.span.to) / 2 + shift * width;
    return show({ from: middle - (factor * width) / 2, to: middle + (factor * width) / 2 });
  }

  const zoomIn = button("Zoom in", () => (selection ? show(selection) : move(1 / 3, 0)));
  const names = channels.map((channel) => channel.name);
  const choices = fields(
    select("Channel", "first", names, view.test),
    select("Beside", "second", [["", "None"], ...names], view.reference),
  );
  choices.addEventListener("change", () => {
    [view.test = "", view.reference = ""] = [...choices.querySelectorAll("select")].map(
      (one) => one.value,
    );
    show(view.span).catch((fault) => fill(keys, error(fault)));
  });
  trend.selectable(choose);
  await show(view.span);
  const controls = row(
    zoomIn,
    button("Zoom out", () => move(3, 0)),
    button("Earlier", () => move(1, -0.6)),
    button("Later", () => move(1, 0.6)),
    button("All", () => show(whole)),
    h("span", { class: "grow" }),
    exclude && button("Exclude a span…", () => exclude(selection)),
  );
  return card(choices, keys, trend.element, waves, controls);
}
