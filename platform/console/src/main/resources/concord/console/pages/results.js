/** Comparing, exporting and pushing, of a study or of one recording. */

import { post } from "./api.js";
import { card, error, fill, h, note, simulated } from "./dom.js";
import { count, signed } from "./format.js";
import { button, check, dialog, fields, form, input, select, told } from "./forms.js";

/** @import { Channel, Comparison, Fields, Link, Visit } from "./types.js" */

/** @type {Record<string, string>} */
const UNITS = { "mm[Hg]": "mmHg", Cel: "°C", us: "µs", 1: "" };

/** @type {Record<string, string>} */
const SHOWN = {
  bland_altman: "Limits",
  repeated_ba2007: "Repeated-measures limits",
  accuracy: "ARMS",
};

/**
 * The first sensor's channel that a reference measures too, or else the first two.
 * @param {Channel[]} channels
 */
export function likelyPair(channels) {
  const partner = (/** @type {Channel} */ test) =>
    channels.find(
      (other) => other !== test && other.role === "reference" && other.quantity === test.quantity,
    );
  const test =
    channels.find((one) => one.role === "sensor" && partner(one)) ??
    channels.find(partner) ??
    channels[0];
  return { test: test?.name, reference: test && partner(test)?.name };
}

/**
 * @param {string} title
 * @param {Channel[]} channels
 * @param {Fields} scope
 */
export function comparing(title, channels, scope) {
  const names = channels.map((channel) => channel.name);
  const { test, reference } = likelyPair(channels);
  const content = [
    fields(
      select("Test", "test", names, test),
      select("Reference", "reference", names, reference),
      select("Lag", "lag", [
        ["", "Show it, and leave it"],
        ["auto", "Remove it"],
      ]),
    ),
    check("Use questionable values too", "include_questionable"),
  ];
  return card(
    h("h2", {}, title),
    form(content, {
      Compare: async (values) => [
        ...figures(await post("/comparisons", { ...values, ...scope })),
        plots({ ...values, ...scope }),
      ],
      "Make the report": async (values) =>
        offered(await post("/reports", { ...values, ...scope }), "Open the report"),
    }),
  );
}

/**
 * @param {Visit} visit
 * @param {Fields} scope
 */
export function leaving({ session }, scope) {
  if (!session.may.includes("export")) return null;
  /** @type {[string, string][]} */
  const every = [
    ["", "Every value"],
    ["1m", "Mean of each minute"],
    ["phase", "Mean of each phase"],
  ];
  const exporting = form(
    [
      fields(
        select("Format", "format", [
          ["csv", "CSV"],
          ["fhir", "FHIR NDJSON"],
          ["fhir-bundles", "FHIR Bundles"],
        ]),
        select("Values", "every", every),
      ),
      check("De-identify (CSV only)", "deidentify"),
    ],
    {
      Export: async (values) =>
        offered(await post("/exports", { ...values, ...scope }), "Download"),
    },
  );
  const push = () =>
    dialog("Push to a research server", () =>
      form(
        [
          fields(
            input("FHIR base URL", "url", { type: "url", required: true }),
            input("Bearer token, if it needs one", "token", { type: "password" }),
            select("Values", "every", every),
          ),
        ],
        {
          Push: async (values) => told(await post("/pushes", { ...values, ...scope })),
          "Dry run": async (values) =>
            told(await post("/pushes", { ...values, ...scope, dry_run: true })),
        },
      ),
    );
  exporting.querySelector(".row")?.append(button("Push to a server…", push));
  return card(h("h2", {}, "Export"), exporting);
}

/**
 * @param {Link} link
 * @param {string} verb
 */
export function offered(link, verb) {
  const isPage = link.name.endsWith(".html");
  return [
    h(
      "a",
      {
        class: "button",
        href: link.url,
        target: isPage && "_blank",
        download: !isPage && link.name,
      },
      isPage ? verb : `${verb} ${link.name}`,
    ),
    ...link.warnings.map(note),
  ];
}

/**
 * The report's plots. They follow the numbers, which need not wait for them.
 * @param {Fields} request
 */
function plots(request) {
  const element = h("div", { class: "plots" }, h("p", { class: "quiet" }, "Drawing the plots…"));
  /** @param {Link} link */
  const plot = ({ url, name }) =>
    h(
      "figure",
      {},
      h("img", { src: url, alt: `Plot: ${name.replace(".svg", "")}` }),
      h("figcaption", {}, h("a", { href: url, download: name }, `Download ${name}`)),
    );
  /** @type {Promise<Link[]>} */
  const links = post("/figures", request);
  links.then(
    (all) => fill(element, ...all.map(plot)),
    (fault) => fill(element, error(fault)),
  );
  return element;
}

/** @param {Comparison} result */
function figures(result) {
  const limits = result.headline && result[result.headline];
  const unit = UNITS[result.unit] ?? result.unit;
  /** @type {(name: string, value: string) => HTMLElement} */
  const figure = (name, value) => h("div", {}, h("dt", {}, name), h("dd", {}, value));
  return [
    h(
      "p",
      {},
      `${result.test} against ${result.reference}: ${count(result.n)} pairs from ${result.subjects} subject${result.subjects === 1 ? "" : "s"} `,
      result.simulated && simulated(),
    ),
    h(
      "dl",
      { class: "figures" },
      limits && figure("Bias", `${signed(limits.bias, 2)} ${unit}`),
      limits &&
        figure("95 % limits", `${signed(limits.loa_lower, 2)} to ${signed(limits.loa_upper, 2)}`),
      result.accuracy && figure("ARMS", result.accuracy.arms.toFixed(2)),
      !limits && result.pearson && figure("Correlation", signed(result.pearson.r, 3)),
    ),
    h("p", {}, lagOf(result)),
    ...result.warnings.flatMap(cautions).map(note),
  ];
}

/**
 * A warning may begin with the keys of the sections that it is about, of which few are shown here.
 * @param {string} warning
 */
function cautions(warning) {
  const [, keys, reason] = /^([a-z0-9_., ]+): (.*)/.exec(warning) ?? [];
  if (!keys) return [warning];
  return keys.split(", ").flatMap((key) => (key in SHOWN ? [`${SHOWN[key]}: ${reason}.`] : []));
}

/** @param {Comparison} result */
function lagOf({ lags }) {
  const known = lags.flatMap((lag) => (lag.estimate_s === null ? [] : [lag.estimate_s]));
  if (known.length === 0) return `The lag cannot be told: ${lags[0]?.cannot_tell}.`;
  const range =
    known.length === 1
      ? signed(Math.min(...known))
      : `${signed(Math.min(...known))} to ${signed(Math.max(...known))}`;
  return `Lag ${range} s, positive when the test is late. ${lags.some((lag) => lag.removed_s !== 0) ? "It was" : "None was"} removed.`;
}
