/** Any channels of a recording at any zoom; and the waveforms beneath, once the span is short. */

import { get } from "./api.js";
import { Chart } from "./chart.js";
import { clockView } from "./clock.js";
import { card, error, fill, h, note, row } from "./dom.js";
import { fineClock } from "./format.js";
import { button, check, checks, more } from "./forms.js";
import { Lanes } from "./lanes.js";
import { isSameKind, likelyPair } from "./options.js";

/** @import { Channel, Detail, Shift, Span, Trace, Visit } from "./types.js" */

const SHORTEST_SPAN_S = 1;
const LONGEST_WAVEFORM_S = 120;
const AROUND_A_MOMENT_S = 45;
const MAX_CHANNELS = 12;

/** The view that was last looked at, so that an exclusion does not lose the place. */
let remembered = { address: "", names: [""], overlaid: true, span: { from: 0, to: 0 } };

/**
 * The address may name the channels to stack, as `channel`, and a moment to show, as `at`.
 * @param {Detail} detail
 * @param {((span: Span | null) => void) | null} exclude
 * @param {Visit} visit
 */
export async function traceView({ recording, channels, marks, exclusions }, exclude, visit) {
  const { query, signal } = visit;
  const from = Math.min(...channels.map((channel) => channel.from_s));
  const whole = {
    from,
    to: Math.max(from + SHORTEST_SPAN_S, ...channels.map((channel) => channel.to_s)),
  };
  const at = Number(query.get("at") ?? Number.NaN);
  const hasMoment = Number.isFinite(at);
  if (remembered.address !== location.hash) {
    const span = hasMoment ? { from: at - AROUND_A_MOMENT_S, to: at + AROUND_A_MOMENT_S } : whole;
    const names = firstChannels(channels, query.getAll("channel"));
    remembered = {
      address: location.hash,
      names,
      overlaid: query.getAll("channel").length < 2,
      span,
    };
  }
  const view = remembered;
  const shownMarks = hasMoment
    ? [{ number: 0, time_s: at, kind: "phase", text: "this pair" }, ...marks]
    : marks;
  const stack = h("div", { class: "lanes" });
  const caption = h("div");
  const waves = h("div");
  /** @type {Map<string, Chart>} */
  const waveCharts = new Map();
  /** @type {Span | null} */
  let selection = null;
  /** @type {Shift} */
  let shift = { device: "", seconds: 0 };
  let drawing = new AbortController();
  let lanes = stackLanes();
  let latest = 0;

  function stackLanes() {
    drawing.abort();
    drawing = new AbortController();
    const chosen = channels.filter(({ name }) => view.names.includes(name));
    const made = new Lanes(
      chosen,
      view.overlaid,
      { marks: shownMarks, exclusions },
      choose,
      AbortSignal.any([signal, drawing.signal]),
    );
    fill(stack, ...made.lanes.map(({ element }) => element));
    return made;
  }

  /** @param {Span | null} span */
  function choose(span) {
    selection = span;
    lanes.highlight(span);
    zoomIn.textContent = span ? "Zoom to the selection" : "Zoom in";
  }

  /**
   * The traces over a span, with those of a device whose clock is being corrected moved.
   * @param {"trends" | "waveforms"} kind
   * @param {Span} span
   */
  async function traces(kind, span) {
    const { device, seconds } = shift;
    /** @type {(by: number) => Promise<Trace[]>} */
    const fetched = (by) =>
      get(`/recordings/${recording.id}/${kind}`, {
        from_s: String(span.from - by),
        to_s: String(span.to - by),
        channels: view.names.join(),
      });
    if (seconds === 0) return fetched(0);
    const isMoved = (/** @type {Trace} */ { channel }) => channel.startsWith(`${device}.`);
    const [still, moved] = await Promise.all([fetched(0), fetched(seconds)]);
    return still
      .filter((trace) => !isMoved(trace))
      .concat(
        moved
          .filter(isMoved)
          .map((trace) => ({ ...trace, seconds: trace.seconds.map((time) => time + seconds) })),
      );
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
    view.span = span;
    choose(null);
    const trends = view.names.length > 0 ? await traces("trends", span) : [];
    if (request !== latest) return;
    lanes.show(trends, span);
    const hint = width > LONGEST_WAVEFORM_S ? " Waveforms show at two minutes or less." : "";
    fill(
      caption,
      h(
        "small",
        {},
        `${fineClock(span.from)} to ${fineClock(span.to)}. Rings are values that are not good.${hint}`,
      ),
      shift.seconds !== 0 &&
        note(`${shift.device} is drawn moved by ${shift.seconds} s. That is not saved yet.`),
    );
    showWaves(span, request).catch((fault) => fill(waves, error(fault)));
  }

  /**
   * @param {Span} span
   * @param {number} request
   */
  async function showWaves(span, request) {
    const found = span.to - span.from > LONGEST_WAVEFORM_S ? [] : await traces("waveforms", span);
    if (request !== latest) return;
    const parts = found.flatMap((trace) => {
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
   * @param {number} offset in widths
   */
  function move(factor, offset) {
    const width = view.span.to - view.span.from;
    const middle = (view.span.from + view.span.to) / 2 + offset * width;
    return show({ from: middle - (factor * width) / 2, to: middle + (factor * width) / 2 });
  }

  const redraw = () => show(view.span).catch((fault) => fill(caption, error(fault)));
  const zoomIn = button("Zoom in", () => (selection ? show(selection) : move(1 / 3, 0)));
  const choices = more(
    "Channels",
    false,
    checks(
      `Up to ${MAX_CHANNELS}`,
      "channel",
      channels.map(({ name }) => name),
      view.names,
    ),
    check("Draw a sensor and its reference in one lane", "overlaid", view.overlaid),
  );
  choices.addEventListener("change", ({ target }) => {
    const ticked = () =>
      [...choices.querySelectorAll("input")]
        .filter(({ name, checked }) => name === "channel" && checked)
        .map(({ value }) => value);
    if (ticked().length > MAX_CHANNELS && target instanceof HTMLInputElement)
      target.checked = false;
    view.names = ticked();
    view.overlaid = choices.querySelector("[name=overlaid]:checked") !== null;
    lanes = stackLanes();
    redraw();
  });
  await show(view.span);
  const controls = row(
    zoomIn,
    button("Zoom out", () => move(3, 0)),
    button("Earlier", () => move(1, -0.6)),
    button("Later", () => move(1, 0.6)),
    button("All", () => show(whole)),
    h("span", { class: "grow" }),
    exclude &&
      button("Exclude a span…", () => {
        if (shift.seconds !== 0)
          throw new Error(
            `${shift.device} is drawn moved. Save that correction, or set it back to 0, before you exclude.`,
          );
        exclude(selection);
      }),
  );
  const clock =
    exclude &&
    clockView(recording, visit, (wanted) => {
      shift = wanted;
      redraw();
    });
  return card(controls, choices, clock, stack, caption, waves);
}

/**
 * Those that the address names. A single one comes with the references of its kind.
 * @param {Channel[]} channels
 * @param {string[]} asked
 */
function firstChannels(channels, asked) {
  const named = channels.filter(({ name }) => asked.includes(name));
  const [only] = named;
  if (!only) return Object.values(likelyPair(channels)).flatMap((name) => name ?? []);
  const beside =
    named.length > 1
      ? []
      : channels.filter(
          (other) => other !== only && other.role === "reference" && isSameKind(only, other),
        );
  return [...named, ...beside].map(({ name }) => name).slice(0, MAX_CHANNELS);
}
