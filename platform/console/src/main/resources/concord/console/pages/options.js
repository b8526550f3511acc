/** The options of a comparison, for the page Analysis and for the plan. Their names are those of `concord compare`. */

import { check, checks, fields, input, many, more, select } from "./forms.js";

/** @import { Channel, Choices, Fields, Keys, Subject } from "./types.js" */

/** @type {[string, string][]} */
const PAIRINGS = [
  ["", "Choose from the data"],
  ["nearest", "The nearest reference value"],
  ["mean", "The reference's mean"],
  ["median", "The reference's median"],
  ["mode", "The reference's commonest value"],
  ["draw", "At each blood draw"],
  ["plateau", "On each plateau"],
];

/** @type {Record<string, string>} */
const CRITERIA = {
  "fda-2013": "FDA 2013, any oximeter",
  "fda-2013:transmittance": "FDA 2013, transmittance sensor",
  "fda-2013:reflectance": "FDA 2013, reflectance sensor",
  "fda-2025-draft": "FDA 2025 draft",
  "tcco2-clinical": "Transcutaneous CO2, clinical limits",
  "tcco2-drift": "Transcutaneous CO2, drift",
};

/** @type {Record<string, [string, string]>} */
const GROUPINGS = {
  sex: ["sex", "Sex"],
  skin_tone: ["skin_tone=1-4,5-7,8-10", "Skin tone: 1-4, 5-7 and 8-10"],
};

const SINGLE = [
  "test",
  "reference",
  "pairing",
  "window",
  "lag",
  "threshold",
  "include_questionable",
  "correlation_only",
  "co_oximetry",
];
const MULTIPLE = ["phase", "by", "covariate", "criteria"];

/**
 * @param {Choices} choices
 * @param {string[]} attributes of the subjects
 * @param {Keys} keys that are already chosen
 */
export function optionFields(choices, attributes, keys) {
  const one = (/** @type {string} */ name) => keys[name]?.[0];
  const flag = (/** @type {string} */ label, /** @type {string} */ name) =>
    check(label, name, one(name) === "true");
  const isSet = (/** @type {string} */ name) => (keys[name]?.length ?? 0) > 0;
  const decimal = { type: "number", step: "any" };
  return [
    more(
      "Range, phases and pairing",
      [
        "range",
        "phase",
        "pairing",
        "window",
        "lag",
        "include_questionable",
        "correlation_only",
      ].some(isSet),
      fields(
        input("Reference from", "low", { ...decimal, value: keys.range?.[0] }),
        input("Reference up to", "high", { ...decimal, value: keys.range?.[1] }),
        select("Pairing", "pairing", PAIRINGS, one("pairing")),
        input("Window, s", "window", {
          ...decimal,
          value: one("window"),
          help: "Around a draw, or of a plateau.",
        }),
        input("Lag to remove, s", "lag", {
          value: one("lag"),
          help: 'A number, or "auto" to find it.',
        }),
      ),
      checks("Only these phases", "phase", choices.phases, keys.phase),
      flag("Use questionable values too", "include_questionable"),
      flag("Only correlation, for a channel that is not calibrated", "correlation_only"),
    ),
    more(
      "Groups and acceptance criteria",
      ["by", "covariate", "criteria", "threshold"].some(isSet),
      checks(
        "Results by group",
        "by",
        attributes.map((name) => GROUPINGS[name] ?? name),
        keys.by,
      ),
      attributes.length > 0 &&
        checks(
          "Covariates of a mixed model",
          "covariate",
          ["reference", ...attributes],
          keys.covariate,
        ),
      checks(
        "Criteria",
        "criteria",
        choices.criteria.map((name) => [name, CRITERIA[name] ?? name]),
        keys.criteria,
      ),
      flag(
        "The reference is arterial co-oximetry, though its device does not say so",
        "co_oximetry",
      ),
      fields(
        input("Threshold", "threshold", {
          value: keys.threshold?.join(" "),
          help: "For sensitivity and specificity, such as 88.",
        }),
      ),
    ),
  ];
}

/**
 * Every option of the form, with no value where none is chosen.
 * @param {Fields} values
 * @returns {Keys}
 */
export const keysOf = (values) => ({
  ...Object.fromEntries([...SINGLE, ...MULTIPLE].map((name) => [name, many(values[name])])),
  threshold: values.threshold?.split(" ").filter(Boolean) ?? [],
  range: [...many(values.low), ...many(values.high)],
});

/** @param {Keys} keys */
export const requestOf = (keys) =>
  Object.fromEntries(
    Object.entries(keys).flatMap(([name, values]) =>
      values.length === 0 ? [] : [[name, values.length === 1 ? values[0] : values]],
    ),
  );

/** @param {Subject[]} subjects */
export const attributesOf = (subjects) => [
  ...new Set(subjects.flatMap((subject) => Object.keys(subject.attributes))),
];

/** @type {Record<string, string>} What is measured in blood, for each quantity that is measured on the skin. */
const IN_BLOOD = { spo2: "so2", ptco2: "po2", ptcco2: "pco2" };

/**
 * @param {Channel} one
 * @param {Channel} other
 */
export const isSameKind = (one, other) =>
  (IN_BLOOD[one.quantity] ?? one.quantity) === (IN_BLOOD[other.quantity] ?? other.quantity);

/**
 * The first sensor's channel that a reference measures too, or else the first two.
 * @param {Channel[]} channels
 */
export function likelyPair(channels) {
  /** @type {(test: Channel, quantity: string | undefined) => Channel | undefined} */
  const reference = (test, quantity) =>
    channels.find(
      (other) => other !== test && other.role === "reference" && other.quantity === quantity,
    );
  const partner = (/** @type {Channel} */ test) =>
    reference(test, test.quantity) ?? reference(test, IN_BLOOD[test.quantity]);
  const paired = channels.filter(partner).sort((one, other) => rank(one) - rank(other));
  const test = paired[0] ?? channels[0];
  return { test: test?.name, reference: test && partner(test)?.name };
}

/** @param {Channel} channel */
const rank = ({ role, quantity }) => (role === "sensor" ? 0 : 2) + (quantity in IN_BLOOD ? 0 : 1);
