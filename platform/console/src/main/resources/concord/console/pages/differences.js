/** A Bland-Altman plot in which each point leads to its moment in Review. */

import { address, h, quiet, table } from "./dom.js";
import { clock, count, number, signed } from "./format.js";

/** @import { Differences, Pair } from "./types.js" */

const WIDTH = 600;
const HEIGHT = 300;
const MARGIN = { left: 56, right: 92, top: 12, bottom: 44 };
const LISTED = 3;

/** @param {Differences} found */
export function differencesView(found) {
  const { points, bias, lower_limit, upper_limit, unit } = found;
  const x = scale(points.map(mean), MARGIN.left, WIDTH - MARGIN.right);
  const y = scale(
    [...points.map(difference), lower_limit, upper_limit],
    HEIGHT - MARGIN.bottom,
    MARGIN.top,
  );
  const link = (/** @type {Pair} */ pair) =>
    address(`review/${pair.recording}`, { at: String(pair.time_s), channel: found.name });
  /** @type {(name: string, value: number) => SVGElement[]} */
  const level = (name, value) => [
    svg("line", {
      class: name === "Bias" ? "bias" : "limit",
      x1: MARGIN.left,
      x2: WIDTH - MARGIN.right,
      y1: y.at(value),
      y2: y.at(value),
    }),
    svg("text", { x: WIDTH - MARGIN.right + 6, y: y.at(value) + 4 }, `${name} ${signed(value, 2)}`),
  ];
  const dots = points.toReversed().map((pair) => {
    const isOutside = difference(pair) < lower_limit || difference(pair) > upper_limit;
    const dot = svg(
      "circle",
      {
        class: isOutside ? "outlier" : "pair",
        cx: x.at(mean(pair)),
        cy: y.at(difference(pair)),
        r: isOutside ? 5 : 3,
      },
      svg(
        "title",
        {},
        `${pair.subject} at ${clock(pair.time_s)}: ${number(pair.test)} against ${number(pair.reference)}`,
      ),
    );
    dot.addEventListener("click", () => location.assign(link(pair)));
    return dot;
  });
  const farthest = points
    .slice(0, LISTED)
    .map((pair) => [
      h("a", { href: link(pair) }, `${pair.subject} at ${clock(pair.time_s)}`),
      number(pair.test),
      number(pair.reference),
      signed(difference(pair), 2),
    ]);
  return h(
    "div",
    { class: "differences" },
    svg(
      "svg",
      {
        viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
        role: "img",
        "aria-label": `Bland-Altman plot of ${found.name}`,
      },
      ...x.ticks.map((tick) =>
        svg(
          "text",
          { class: "middle", x: x.at(tick), y: HEIGHT - MARGIN.bottom + 18 },
          String(tick),
        ),
      ),
      ...y.ticks.flatMap((tick) => [
        svg("line", {
          class: "grid",
          x1: MARGIN.left,
          x2: WIDTH - MARGIN.right,
          y1: y.at(tick),
          y2: y.at(tick),
        }),
        svg("text", { class: "end", x: MARGIN.left - 6, y: y.at(tick) + 4 }, String(tick)),
      ]),
      svg(
        "text",
        { class: "middle", x: (WIDTH + MARGIN.left - MARGIN.right) / 2, y: HEIGHT - 6 },
        `Mean of ${found.name} and the reference, ${unit}`,
      ),
      svg(
        "text",
        { class: "middle", transform: `translate(13 ${(HEIGHT - MARGIN.bottom) / 2}) rotate(-90)` },
        `Test − reference, ${unit}`,
      ),
      ...level("Upper", upper_limit),
      ...level("Bias", bias),
      ...level("Lower", lower_limit),
      ...dots,
    ),
    quiet(
      `Click a point to see that moment in Review. The limits are those of all ${count(found.pairs)} pairs.${points.length < found.pairs ? ` The farthest and a share of the others are drawn, ${count(points.length)} in all.` : ""}`,
    ),
    table(["Farthest from the bias", "Test", "Reference", "Difference"], farthest, "", "lrrr"),
  );
}

const mean = (/** @type {Pair} */ pair) => (pair.test + pair.reference) / 2;
const difference = (/** @type {Pair} */ pair) => pair.test - pair.reference;

/**
 * An axis over some values, with about five round ticks.
 * @param {number[]} values
 * @param {number} first the pixel of its low end
 * @param {number} last
 */
function scale(values, first, last) {
  const padding = (Math.max(...values) - Math.min(...values)) * 0.06 || 1;
  const [low, high] = [Math.min(...values) - padding, Math.max(...values) + padding];
  const power = 10 ** Math.floor(Math.log10((high - low) / 6));
  const step = power * ([1, 2, 5].find((factor) => (high - low) / (power * factor) <= 7) ?? 10);
  const ticks = [];
  for (let at = Math.ceil(low / step); at * step <= high; at++)
    ticks.push(Number((at * step).toPrecision(10)));
  return {
    ticks,
    at: (/** @type {number} */ value) => first + ((value - low) / (high - low)) * (last - first),
  };
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}
