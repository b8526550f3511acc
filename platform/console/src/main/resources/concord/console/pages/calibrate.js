/** Fitting a sensor's calibration, and deriving recordings again with it. */

import { get, post } from "./api.js";
import { card, h, note, quiet, row } from "./dom.js";
import { checks, fields, form, input, many, more, select, told } from "./forms.js";
import { download, plot, sectionView } from "./result.js";

/** @import { Channel, Driver, Fields, Fit, Visit } from "./types.js" */

/** @param {Visit} visit */
export async function calibratePage(visit) {
  /** @type {[Driver[], Channel[]]} */
  const [drivers, channels] = await Promise.all([get("/drivers"), get("/channels")]);
  const sensors = visit.study.devices.flatMap(({ name, driver }) =>
    drivers
      .filter(({ id, raw_channel }) => id === driver && raw_channel)
      .map((found) => calibrationCard(name, found, channels, visit)),
  );
  return [
    h("h1", {}, "Calibrate"),
    ...sensors,
    sensors.length === 0 &&
      h(
        "p",
        { class: "card empty" },
        "No device of this study takes a calibration. Only prototypes that send raw signals do.",
      ),
    reprocessCard(visit),
  ];
}

/**
 * @param {string} device
 * @param {Driver} driver
 * @param {Channel[]} channels
 * @param {Visit} visit
 */
function calibrationCard(device, driver, channels, { study, session }) {
  const test = `${device}.${driver.raw_channel}`;
  const references = channels.filter(({ role }) => role === "reference").map(({ name }) => name);
  /** @param {Fields} values */
  const request = (values) => {
    if (Boolean(values.points) === Boolean(values.reference))
      throw new Error("Choose either a reference channel or a table of points.");
    return { ...values, test, driver: driver.id, subject: many(values.subject) };
  };
  /** @type {Parameters<typeof form>[1]} */
  const actions = {
    Fit: async (values) => {
      /** @type {Fit} */
      const fit = await post("/calibrations", request(values));
      return [
        ...fit.warnings.map(note),
        h(
          "div",
          { class: "columns" },
          h("div", {}, ...fit.sections.map(sectionView)),
          h("div", { class: "plots" }, plot(fit.plot)),
        ),
        row(download(fit.file, "Download the calibration")),
      ];
    },
  };
  if (session.may.includes("record"))
    actions[`Fit and use for ${device}`] = async (values) =>
      told(await post(`/devices/${device}/calibration`, request(values)));
  return card(
    h("h2", {}, `The sensor ${device}`),
    quiet(
      `Its raw channel ${test} is fitted to a reference that was recorded beside it, or to a table of points.`,
    ),
    form(
      [
        fields(
          select("Reference channel", "reference", [["", "None"], ...references]),
          input("Or a table of points", "points", {
            type: "file",
            help: "With the columns raw and reference.",
          }),
          select("Model", "model", [["", "The first that fits"], ...driver.models]),
        ),
        more(
          "Only some subjects",
          false,
          quiet(
            "A calibration looks better on its own subjects, so keep others for the validation.",
          ),
          checks(
            "Subjects",
            "subject",
            study.subjects.map(({ code }) => code),
          ),
        ),
      ],
      actions,
    ),
  );
}

/** @param {Visit} visit */
function reprocessCard({ study }) {
  return card(
    h("h2", {}, "Reprocess recordings"),
    quiet(
      "This derives the values again from the raw bytes, with each device's present settings and calibration. The earlier results are kept.",
    ),
    study.recordings.length === 0
      ? h("p", { class: "empty" }, "There is no recording yet.")
      : form(
          [
            fields(
              select("Device", "device", [["", "All"], ...study.devices.map(({ name }) => name)]),
              select("Subject", "subject", [
                ["", "All"],
                ...study.subjects.map(({ code }) => code),
              ]),
              input("Reason", "reason", { required: study.approval !== null }),
            ),
          ],
          { Reprocess: async (values) => told(await post("/reprocessings", values)) },
        ),
  );
}
