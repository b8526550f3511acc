/** Channels stacked on one time axis, with one selection across them. */

import { Chart } from "./chart.js";
import { h, row } from "./dom.js";
import { isSameKind } from "./options.js";

/** @import { Channel, Exclusion, Mark, Span, Trace } from "./types.js" */

export class Lanes {
  /**
   * @param {Channel[]} channels
   * @param {boolean} overlaid whether two channels of one kind share a lane
   * @param {{ marks: Mark[], exclusions: Exclusion[] }} annotations
   * @param {(span: Span | null) => void} selected
   * @param {AbortSignal} signal
   */
  constructor(channels, overlaid, { marks, exclusions }, selected, signal) {
    const groups = overlaid ? sharing(channels) : channels.map((channel) => [channel]);
    const height = groups.length === 1 ? 320 : groups.length <= 4 ? 170 : 120;
    this.lanes = groups.map((own, at) => {
      const names = own.map(({ name }) => name);
      const colours = own.map(({ role }, place) =>
        place === 1 || (own.length === 1 && role === "reference") ? "reference" : "test",
      );
      const styles = colours.map((colour, place) => (own[place]?.of_blood ? "blood" : colour));
      const chart = new Chart(
        `${names.join(" and ")} over time`,
        [...styles, ...colours.map((colour) => /** @type {const} */ (`doubted-${colour}`))],
        { height },
        signal,
      );
      chart.marks = at === 0 ? marks : marks.map((mark) => ({ ...mark, text: "" }));
      chart.exclusions = exclusions.filter(
        ({ what }) =>
          what === "all devices" ||
          names.some((name) => name === what || name.startsWith(`${what}.`)),
      );
      chart.selectable(selected);
      const keys = own.map(({ name, unit }, place) =>
        h("span", { class: `key ${styles[place]}` }, `${name} ${unit}`),
      );
      return { names, chart, element: h("div", {}, row(...keys), chart.element) };
    });
  }

  /**
   * @param {Trace[]} traces
   * @param {Span} span
   */
  show(traces, span) {
    for (const { names, chart } of this.lanes) {
      const own = names.map((name) => traces.find(({ channel }) => channel === name));
      const lines = (/** @type {"values" | "doubted"} */ part) =>
        own.map((trace) => ({ x: trace?.seconds ?? [], y: trace?.[part] ?? [] }));
      chart.show([...lines("values"), ...lines("doubted")], span);
    }
  }

  /** @param {Span | null} span */
  highlight(span) {
    for (const { chart } of this.lanes) chart.highlight(span);
  }
}

/**
 * Two at the most, since a lane has two kinds of line. A sensor comes before its reference.
 * @param {Channel[]} channels
 */
function sharing(channels) {
  /** @type {Channel[][]} */
  const groups = [];
  for (const channel of channels) {
    const free = groups.find(
      ([only, second]) =>
        !second && only && !(only.of_blood && channel.of_blood) && isSameKind(only, channel),
    );
    if (!free) groups.push([channel]);
    else if (channel.role === "sensor" && free[0]?.role === "reference") free.unshift(channel);
    else free.push(channel);
  }
  return groups;
}
