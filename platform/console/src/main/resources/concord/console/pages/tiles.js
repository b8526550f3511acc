/** The large numbers, each pair above its trend. */

import { Chart } from "./chart.js";
import { fill, h, refill } from "./dom.js";
import { clock, count, number, signed } from "./format.js";

/** @import { Line } from "./chart.js" */
/** @import { Frame, Reading, Tile } from "./types.js" */

const WINDOW_S = 600;
const SHORTEST_SPAN_S = 60;
const GAP_IN_STEPS = 2.5;
const REDRAW_EVERY_S = 0.45;

export class Tiles {
  element = h("div", { class: "tiles" });
  /** @type {Map<string, Line>} */
  #trends = new Map();
  /** @type {Map<string, { card: HTMLElement, numbers: HTMLElement, summary: HTMLElement, chart: Chart }>} */
  #views = new Map();
  #layout = "none yet";
  #drawnAt = Number.NEGATIVE_INFINITY;
  #signal;

  /** @param {AbortSignal} signal */
  constructor(signal) {
    this.#signal = signal;
  }

  /**
   * @param {Frame} frame
   * @param {boolean} whole
   */
  show(frame, whole) {
    if (whole) this.#trends.clear();
    for (const value of frame.values)
      this.#add(value.channel, value.time_s, value.quality === "good" ? value.value : null);
    const layout = frame.tiles.map(keyOf).join();
    if (layout !== this.#layout) {
      this.#layout = layout;
      fill(
        this.element,
        ...frame.tiles.map((tile) => this.#view(tile).card),
        !layout && h("p", { class: "card empty" }, "Waiting for the first values…"),
      );
    }
    const redraw = frame.elapsed_s - this.#drawnAt > REDRAW_EVERY_S;
    if (redraw) this.#drawnAt = frame.elapsed_s;
    for (const tile of frame.tiles) {
      const { numbers, summary, chart } = this.#view(tile);
      refill(numbers, ...numbersOf(tile));
      refill(summary, agreementOf(tile));
      if (!redraw) continue;
      chart.marks = frame.marks;
      const lines = [tile.test, tile.reference].map(
        (side) => this.#trends.get(side?.channel ?? "") ?? { x: [], y: [] },
      );
      chart.show(lines, {
        from: Math.max(0, frame.elapsed_s - WINDOW_S),
        to: Math.max(SHORTEST_SPAN_S, frame.elapsed_s),
      });
    }
  }

  /** @param {Frame} frame the last that came */
  showStale(frame) {
    const stale = (/** @type {Reading | null} */ side) =>
      side && { ...side, stale: true, age_s: Number.NaN };
    for (const tile of frame.tiles) {
      refill(
        this.#view(tile).numbers,
        ...numbersOf({
          ...tile,
          test: stale(tile.test),
          reference: stale(tile.reference),
          difference: null,
        }),
      );
    }
  }

  /**
   * @param {string} channel
   * @param {number} seconds
   * @param {number | null} value
   */
  #add(channel, seconds, value) {
    const { x, y } = this.#trends.get(channel) ?? { x: [], y: [] };
    const [before, last] = [x.at(-2), x.at(-1)];
    if (last !== undefined && seconds <= last) return;
    if (
      before !== undefined &&
      last !== undefined &&
      seconds - last > Math.max(2, GAP_IN_STEPS * (last - before))
    ) {
      x.push((last + seconds) / 2);
      y.push(null);
    }
    x.push(seconds);
    y.push(value);
    const old = x.findIndex((time) => time >= seconds - WINDOW_S);
    x.splice(0, old);
    y.splice(0, old);
    this.#trends.set(channel, { x, y });
  }

  /** @param {Tile} tile */
  #view(tile) {
    let view = this.#views.get(keyOf(tile));
    if (!view) {
      const numbers = h("div", { class: "numbers" });
      const summary = h("p", { class: "quiet summary" });
      const chart = new Chart(
        `Trend of ${tile.label}`,
        ["test", "reference"],
        { height: 150, leastRange: ["%", "mmHg", "/min"].includes(tile.unit) ? 8 : 0 },
        this.#signal,
      );
      const card = h(
        "section",
        { class: "card tile" },
        h("h2", {}, tile.label, h("span", { class: "quiet" }, ` ${tile.unit}`)),
        numbers,
        chart.element,
        summary,
      );
      view = { card, numbers, summary, chart };
      this.#views.set(keyOf(tile), view);
    }
    return view;
  }
}

/** @param {Tile} tile */
const keyOf = (tile) => `${tile.test?.channel} ${tile.reference?.channel}`;

/** @param {Tile} tile */
function numbersOf(tile) {
  const difference = h(
    "div",
    { class: "reading difference" },
    h("small", {}, "difference"),
    h("span", { class: "number" }, signed(tile.difference)),
  );
  return [
    tile.test && reading(tile.test, "test"),
    tile.reference && reading(tile.reference, "reference"),
    tile.test && tile.reference && difference,
  ];
}

/**
 * @param {Reading} side
 * @param {"test" | "reference"} style
 */
function reading(side, style) {
  const flags = side.flags
    .filter((flag) => flag !== "uncalibrated")
    .join(", ")
    .replaceAll("_", " ");
  const age = Number.isNaN(side.age_s) ? "" : `: ${clock(side.age_s)} old`;
  const doubt = side.stale ? `STALE${age}` : side.quality === "good" ? "" : flags || "no value";
  return h(
    "div",
    { class: `reading ${style}${side.stale ? " stale" : ""}` },
    h("span", { class: `key ${style}` }, side.channel.split(".")[0]),
    h("span", { class: "number" }, number(side.value), side.quality === "questionable" && "?"),
    h("span", { class: "doubt" }, doubt),
  );
}

/** @param {Tile} tile */
function agreementOf(tile) {
  if (!tile.test || !tile.reference)
    return tile.test ? "No reference has given this." : "No sensor has given this.";
  if (tile.bias === null) return "Too few pairs yet for a bias.";
  const span =
    tile.span_s < 90 ? `${Math.ceil(tile.span_s)} s` : `${Math.round(tile.span_s / 60)} min`;
  return `Bias ${signed(tile.bias)}, limits ${signed(tile.lower_limit)} to ${signed(tile.upper_limit)}\nfrom ${count(tile.pairs)} pairs over ${span}`;
}
