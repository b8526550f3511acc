/** A plot that follows its box's width. A reference is dashed as well as amber, so colour is never the only sign. */

import { h } from "./dom.js";
import { clock, fineClock } from "./format.js";
import uPlot from "./uplot.js";

/** @import { Exclusion, Mark, Span } from "./types.js" */
/** @typedef {"test" | "reference" | "blood" | "doubted-test" | "doubted-reference"} Style */
/** @typedef {{ x: number[], y: (number | null)[] }} Line */

const TEST = "#5cc8f0";
const REFERENCE = "#f2c572";
const QUIET = "#a3b3c4";
/** Otherwise a line's gap would end at the next value of another line. */
const EXPAND_GAPS = 2;
const AXIS = {
  stroke: QUIET,
  font: "12px system-ui",
  grid: { stroke: "#263443", width: 1 },
  ticks: { show: false },
};

/** @type {Record<Style, uPlot.Series>} */
const STYLES = {
  test: {
    stroke: TEST,
    width: 2,
    points: { show: (plot, series) => isSparse(plot, series), size: 5, fill: TEST },
  },
  reference: {
    stroke: REFERENCE,
    width: 2,
    dash: [7, 5],
    points: { show: (plot, series) => isSparse(plot, series), size: 5, fill: REFERENCE },
  },
  // Nothing is known of the blood between two draws.
  blood: { stroke: REFERENCE, paths: () => null, points: { show: true, size: 9, fill: REFERENCE } },
  "doubted-test": {
    stroke: TEST,
    paths: () => null,
    points: { show: true, size: 4, fill: "transparent" },
  },
  "doubted-reference": {
    stroke: REFERENCE,
    paths: () => null,
    points: { show: true, size: 4, fill: "transparent" },
  },
};

/**
 * A few values, as at the closest zoom, are shown as dots.
 * @param {uPlot} plot
 * @param {number} series
 */
function isSparse(plot, series) {
  return (
    Array.from(plot.data[series] ?? []).filter((value) => typeof value === "number").length < 30
  );
}

export class Chart {
  /** @type {Mark[]} */
  marks = [];
  /** @type {Exclusion[]} */
  exclusions = [];

  /**
   * @param {string} description
   * @param {Style[]} styles
   * @param {{ height: number, leastRange?: number, microseconds?: boolean, bare?: boolean }} options `bare` has no vertical axis
   * @param {AbortSignal} signal
   */
  constructor(description, styles, { height, leastRange = 0, microseconds, bare }, signal) {
    this.element = h("div", { class: "chart", role: "img", "aria-label": description });
    const ticks = [
      0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400, 43200,
      86400, 604800,
    ];
    /** @type {uPlot.Axis} */
    const time = {
      incrs: ticks,
      values: (_plot, splits, _axis, _space, step) => splits.map(step < 1 ? fineClock : clock),
    };
    this.plot = new uPlot(
      {
        width: 300,
        height,
        legend: { show: false },
        cursor: { show: false },
        padding: [8, 20, 0, 0],
        scales: {
          x: { time: false },
          y: { range: (_plot, low, high) => padded(low, high, leastRange) },
        },
        axes: [
          {
            ...AXIS,
            size: 26,
            space: 70,
            ...(microseconds
              ? { values: (_plot, splits) => splits.map((split) => `${split} µs`) }
              : time),
          },
          { ...AXIS, size: 44, space: 26, ...(bare ? { values: () => [] } : {}) },
        ],
        series: [{}, ...styles.map((style) => ({ ...STYLES[style] }))],
        hooks: { draw: [(plot) => this.#annotate(plot)] },
      },
      [[], ...styles.map(() => [])],
      this.element,
    );
    const resizing = new ResizeObserver(() =>
      this.plot.setSize({ width: Math.max(100, this.element.clientWidth), height }),
    );
    resizing.observe(this.element);
    signal.addEventListener("abort", () => {
      resizing.disconnect();
      this.plot.destroy();
    });
  }

  /**
   * @param {Line[]} lines one for each style
   * @param {Span} span
   */
  show(lines, span) {
    this.plot.batch(() => {
      const joined = uPlot.join(
        lines.map((line) => [line.x, line.y]),
        lines.map(() => [EXPAND_GAPS, EXPAND_GAPS]),
      );
      this.plot.setData(joined, false);
      this.plot.setScale("x", { min: span.from, max: span.to });
    });
  }

  /**
   * Lets a mouse, a pen or a finger drag over a span.
   * @param {(span: Span | null) => void} chosen
   */
  selectable(chosen) {
    const { over } = this.plot;
    this.element.classList.add("selectable");
    /** @param {PointerEvent} event */
    const at = (event) =>
      Math.max(0, Math.min(over.clientWidth, event.clientX - over.getBoundingClientRect().left));
    over.addEventListener("pointerdown", (down) => {
      const first = at(down);
      over.setPointerCapture(down.pointerId);
      over.onpointermove = (move) => {
        const [from, to] = [Math.min(first, at(move)), Math.max(first, at(move))];
        chosen(
          to - from < 4
            ? null
            : { from: this.plot.posToVal(from, "x"), to: this.plot.posToVal(to, "x") },
        );
      };
      chosen(null);
    });
    over.addEventListener("lostpointercapture", () => {
      over.onpointermove = null;
    });
  }

  /** @param {Span | null} span */
  highlight(span) {
    const left = span ? this.plot.valToPos(span.from, "x") : 0;
    this.plot.setSelect(
      {
        left,
        width: span ? this.plot.valToPos(span.to, "x") - left : 0,
        top: 0,
        height: this.plot.over.clientHeight,
      },
      false,
    );
  }

  /** @param {uPlot} plot */
  #annotate(plot) {
    const { ctx, bbox } = plot;
    const scale = devicePixelRatio;
    const x = (/** @type {number} */ seconds) => plot.valToPos(seconds, "x", true);
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    ctx.font = `${12 * scale}px system-ui`;
    ctx.textAlign = "left";
    ctx.textBaseline = "top";
    for (const { from_s, to_s, what } of this.exclusions) {
      const left = Math.max(bbox.left, from_s === null ? 0 : x(from_s));
      const width = (to_s === null ? bbox.left + bbox.width : x(to_s)) - left;
      if (width <= 0) continue;
      ctx.fillStyle = "#ff9a8b26";
      ctx.fillRect(left, bbox.top, width, bbox.height);
      ctx.fillStyle = QUIET;
      ctx.fillText(`excluded: ${what}`, left + 4 * scale, bbox.top + bbox.height - 16 * scale);
    }
    ctx.fillStyle = QUIET;
    // Where labels would overlap, a phase's name comes first.
    const rank = (/** @type {Mark} */ mark) => (mark.kind === "phase" ? 0 : 1);
    /** @type {[number, number][]} */
    const taken = [];
    for (const mark of [...this.marks].sort(
      (one, other) => rank(one) - rank(other) || one.time_s - other.time_s,
    )) {
      const text = mark.text.slice(0, 24);
      const left = x(mark.time_s);
      const right = left + ctx.measureText(text).width + 8 * scale;
      ctx.fillRect(left, bbox.top, scale, bbox.height);
      if (taken.some(([from, to]) => left < to && right > from)) continue;
      ctx.fillText(text, left + 4 * scale, bbox.top);
      taken.push([left, right]);
    }
    ctx.restore();
  }
}

/**
 * A steady value must look steady, so the axis is never narrower than `least`.
 * @param {number | null} low
 * @param {number | null} high
 * @param {number} least
 * @returns {[number, number]}
 */
function padded(low, high, least) {
  if (low === null || high === null) return [0, 1];
  const half = Math.max((high - low) * 0.6, least / 2) || 1;
  return [(low + high) / 2 - half, (low + high) / 2 + half];
}
