/** A result on the page: its warnings, tables, plots and downloads. */

import { differencesView } from "./differences.js";
import { h, note, quiet, row, table } from "./dom.js";
import { more } from "./forms.js";

/** @import { Child } from "./dom.js" */
/** @import { Link, Result, Section } from "./types.js" */

/** One for each recording, which may be hundreds. */
const OF_A_RECORDING = /(^|-)trend-/;

/**
 * @param {Result} result
 * @param {Child[]} downloads besides the report
 * @returns {Child[]}
 */
export function resultView(
  { tests, sections, assumptions, warnings, report, figures },
  ...downloads
) {
  const trends = figures.length > 16 ? figures.filter(({ name }) => OF_A_RECORDING.test(name)) : [];
  // Two files leave no recording to go to, so the report's own plot stands beside their figures.
  const leading = tests[0]?.differences
    ? undefined
    : figures.find(({ name }) => name === "bland-altman.svg");
  return [
    ...warnings.map(note),
    ...tests.flatMap(({ sections: [headline, ...others], differences }) => [
      h(
        "div",
        { class: "columns" },
        headline && sectionView(headline),
        differences
          ? differencesView(differences)
          : leading && h("div", { class: "plots" }, plot(leading)),
      ),
      ...others
        .filter(({ header, rows }) => header.length === 0 && rows.length > 0)
        .map(sectionView),
    ]),
    ...assumptions.map(quiet),
    row(
      ...offered(report, "Open the report"),
      download(report, "Download the report"),
      ...downloads,
    ),
    more("All statistics", false, ...sections.map(sectionView)),
    h(
      "div",
      { class: "plots" },
      ...figures.filter((figure) => figure !== leading && !trends.includes(figure)).map(plot),
    ),
    trends.length > 0 &&
      more("Each recording over time", false, h("div", { class: "plots" }, ...trends.map(plot))),
  ];
}

/** @param {Section} section */
export function sectionView({ sentences, header, rows, alignment }) {
  const cells = rows.map((one) =>
    one.map((cell, column) =>
      column === 0 && header.length === 0
        ? h("strong", { class: `verdict ${cell.toLowerCase().replace(" ", "-")}` }, cell)
        : cell,
    ),
  );
  return h(
    "div",
    { class: "section" },
    ...sentences.map((sentence) => h("p", {}, sentence)),
    rows.length > 0 && table(header, cells, "", alignment),
  );
}

/** @param {Link} link */
export const plot = ({ url, name }) =>
  h(
    "figure",
    {},
    h("img", {
      src: url,
      alt: `Plot: ${name.replace(".svg", "").replaceAll("-", " ")}`,
      loading: "lazy",
    }),
    h("figcaption", {}, h("a", { href: url, download: name }, `Download ${name}`)),
  );

/**
 * @param {Link} link
 * @param {string} text
 */
export const download = ({ url, name }, text) =>
  h("a", { class: "button", href: url, download: name }, text);

/**
 * @param {Link} link
 * @param {string} verb
 */
export const offered = (link, verb) => [
  link.name.endsWith(".html")
    ? h("a", { class: "button primary", href: link.url, target: "_blank" }, verb)
    : download(link, `${verb} ${link.name}`),
  ...link.warnings.map(note),
];
