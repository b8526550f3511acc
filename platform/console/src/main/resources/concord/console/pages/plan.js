/** The analysis plan: its comparisons, and entering it in the audit trail. */

import { get, post } from "./api.js";
import { card, h, note, quiet, row, table } from "./dom.js";
import { plural } from "./format.js";
import { ask, button, fields, input, suggestions } from "./forms.js";
import { attributesOf, keysOf, optionFields } from "./options.js";

/** @import { Channel, Choices, Driver, Keys, Plan, Visit } from "./types.js" */

/**
 * @param {Plan} plan
 * @param {Visit} visit
 */
export function planCard(plan, visit) {
  const { session, reload } = visit;
  const may = session.may.includes("correct");
  const rows = plan.comparisons.map(({ name, keys }) => {
    const { test = [], reference = [], ...options } = keys;
    const remove = () =>
      ask(
        `Remove ${name} from the plan?`,
        [],
        "Remove it",
        () => post(`/plan/comparisons/${name}`, {}, "DELETE"),
        reload,
      );
    return [
      h("strong", {}, name),
      `${test.join(", ")} against ${reference.join()}`,
      Object.entries(options)
        .map(([key, values]) => `${key}: ${values.join(", ")}`)
        .join("\n"),
      may &&
        row(
          button("Edit", () => edit(name, keys, plan, visit)),
          plan.comparisons.length > 1 && button("Remove", remove, "danger"),
        ),
    ];
  });
  const enter = () =>
    ask(
      "Enter the plan",
      [
        h(
          "p",
          {},
          "The audit trail keeps this version with its date. Reports say whether it was entered before the first recording.",
        ),
        plan.versions.length > 0 && input("Reason for the change", "reason", { required: true }),
      ],
      "Enter it",
      (values) => post("/plan/versions", values),
      reload,
    );
  const element = card(
    row(
      h("h2", {}, "Analysis plan"),
      may && button("Add a comparison", () => edit("", {}, plan, visit)),
      may && plan.has_unentered_changes && button("Enter the plan", enter, "primary"),
    ),
    plan.has_unentered_changes && note("This plan is a draft. It counts once it is entered."),
    table(
      ["Name", "Compares", "Options", ""],
      rows,
      "There is no plan. Without one, every result is labelled exploratory.",
    ),
    ...plan.versions.map((one) =>
      quiet(
        `Version ${one.version} was entered on ${one.entered} by ${one.user}, after ${plural(one.recordings_before, "recording")}. ${one.reason}`,
      ),
    ),
  );
  element.id = "plan";
  return element;
}

/**
 * @param {string} name empty for a new comparison
 * @param {Keys} keys
 * @param {Plan} plan
 * @param {Visit} visit
 */
async function edit(name, keys, plan, { study, reload }) {
  /** @type {[Choices, Driver[], Channel[]]} */
  const [choices, drivers, recorded] = await Promise.all([
    get("/choices"),
    get("/drivers"),
    get("/channels"),
  ]);
  const declared = study.devices.flatMap(
    (device) =>
      drivers
        .find(({ id }) => id === device.driver)
        ?.channels.map((channel) => `${device.name}.${channel}`) ?? [],
  );
  const attributes = [...new Set(["sex", "skin_tone", ...attributesOf(study.subjects)])];
  ask(
    name ? `The comparison ${name}` : "Add a comparison",
    [
      suggestions("channels", [
        ...new Set([...recorded.map((channel) => channel.name), ...declared]),
      ]),
      fields(
        input("Name", "name", {
          value: name || (plan.comparisons.length === 0 ? "primary" : ""),
          readonly: Boolean(name),
          required: true,
        }),
        input("Test", "test", {
          value: keys.test?.join(" "),
          list: "channels",
          required: true,
          help: "A device and its channel, such as proto.spo2.",
        }),
        input("Reference", "reference", {
          value: keys.reference?.[0],
          list: "channels",
          required: true,
          help: "Such as abl.so2.",
        }),
      ),
      ...optionFields(choices, attributes, keys),
    ],
    "Save",
    (values) => {
      if (!name && plan.comparisons.some((other) => other.name === values.name))
        throw new Error(`The plan already has a comparison ${values.name}.`);
      const test = values.test?.split(" ").filter(Boolean);
      return post(`/plan/comparisons/${encodeURIComponent(values.name ?? "")}`, {
        keys: { ...keys, ...keysOf(values), test },
      });
    },
    reload,
  );
}
