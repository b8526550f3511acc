/** The last seconds of each pleth, and the latest of each curve with its fit. */

import { Chart } from "./chart.js";
import { card, h, refill, row } from "./dom.js";

/** @import { Frame, Wave } from "./types.js" */

const SWEEP_S = 8;
const SLOWEST_CURVE_HZ = 2000;
const CURVE_STALE_S = 30;
const FIT = "_fit";

export class Waves {
  element = h("div", { class: "tiles waves" });
  /** @type {Map<string, Wave[]>} */
  #blocks = new Map();
  /** @type {Map<string, { chart: Chart, doubt: HTMLElement }>} */
  #views = new Map();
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
    if (whole) this.#blocks.clear();
    for (const wave of frame.waves) {
      const kept = isCurve(wave)
        ? []
        : (this.#blocks.get(wave.channel) ?? []).filter(
            (block) => end(block) > wave.time_s - SWEEP_S && block.time_s < wave.time_s,
          );
      this.#blocks.set(wave.channel, [...kept, wave]);
    }
    for (const [channel, blocks] of this.#blocks) {
      const last = blocks.at(-1);
      if (!last || channel.endsWith(FIT)) continue;
      const { chart, doubt } = this.#view(last);
      refill(
        doubt,
        frame.elapsed_s - end(last) > (isCurve(last) ? CURVE_STALE_S : SWEEP_S / 2) &&
          h("span", { class: "badge" }, "STALE"),
      );
      if (frame.waves.some((wave) => wave.channel.startsWith(channel)))
        this.#draw(chart, blocks, last);
    }
  }

  /**
   * @param {Chart} chart
   * @param {Wave[]} blocks
   * @param {Wave} last
   */
  #draw(chart, blocks, last) {
    if (isCurve(last)) {
      const x = last.values.map((_, at) => (at * 1e6) / last.rate_hz);
      const fit = this.#blocks
        .get(last.channel + FIT)
        ?.find((block) => Math.abs(block.time_s - last.time_s) < 0.001);
      chart.show([{ x, y: last.values }, fit ? { x, y: fit.values } : { x: [], y: [] }], {
        from: 0,
        to: x.at(-1) ?? 1,
      });
      return;
    }
    // Blocks are laid end to end, back from the last, so that jitter in their arrival does not tear the line.
    const gap = blocks.findLastIndex(
      (block, at) => at > 0 && block.time_s - end(blocks[at - 1] ?? block) > 0.5,
    );
    const y = blocks.slice(Math.max(0, gap)).flatMap((block) => block.values);
    chart.show([{ x: y.map((_, at) => end(last) - (y.length - at) / last.rate_hz), y }], {
      from: end(last) - SWEEP_S,
      to: end(last),
    });
  }

  /** @param {Wave} wave */
  #view(wave) {
    let view = this.#views.get(wave.channel);
    if (!view) {
      const chart = new Chart(
        wave.label,
        isCurve(wave) ? ["test", "reference"] : ["test"],
        { height: 120, microseconds: isCurve(wave), bare: true },
        this.#signal,
      );
      view = { chart, doubt: h("span") };
      this.#views.set(wave.channel, view);
      const title = h(
        "h2",
        {},
        wave.label,
        h("span", { class: "quiet" }, ` ${wave.channel.split(".")[0]}`),
      );
      this.element.append(
        card(
          row(
            title,
            view.doubt,
            this.#blocks.has(wave.channel + FIT) && h("span", { class: "key reference" }, "fit"),
          ),
          chart.element,
        ),
      );
    }
    return view;
  }
}

/** @param {Wave} wave */
const isCurve = (wave) => wave.rate_hz > SLOWEST_CURVE_HZ;

/** @param {Wave} wave */
const end = (wave) => wave.time_s + wave.values.length / wave.rate_hz;
