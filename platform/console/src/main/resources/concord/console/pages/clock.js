/** Corrects a device's clock by eye: its lines move on the screen until they fit, and that is saved. */

import { post } from "./api.js";
import { quiet, row } from "./dom.js";
import { signed } from "./format.js";
import { ask, button, input, more, select } from "./forms.js";

/** @import { Recording, Shift, Visit } from "./types.js" */

const STEPS_S = [-10, -1, -0.1, 0.1, 1, 10];

/**
 * @param {Recording} recording
 * @param {Visit} visit
 * @param {(shift: Shift) => void} moved
 */
export function clockView(recording, { study, reload }, moved) {
  const deviceField = select("Device", "moved_device", recording.devices);
  const secondsField = input("Later by, s", "by_s", { type: "number", step: "any", value: "0" });
  const device = /** @type {HTMLSelectElement} */ (deviceField.querySelector("select"));
  const seconds = /** @type {HTMLInputElement} */ (secondsField.querySelector("input"));
  const shift = () => ({ device: device.value, seconds: Number(seconds.value) });
  const steps = STEPS_S.map((step) =>
    button(`${signed(step, Math.abs(step) < 1 ? 1 : 0)} s`, () => {
      seconds.value = String(Math.round((shift().seconds + step) * 1000) / 1000);
      moved(shift());
    }),
  );
  const save = () =>
    ask(
      `Move the times of ${device.value} by ${seconds.value} s`,
      [
        quiet(
          "This corrects a clock. A sensor that responds late has a lag, which Analysis shows and can remove.",
        ),
        input("Reason", "reason", { required: study.approval !== null }),
      ],
      "Save the correction",
      (values) =>
        post(`/recordings/${recording.id}/clock`, {
          ...values,
          device: device.value,
          by_s: shift().seconds,
        }),
      reload,
    );
  const controls = row(deviceField, secondsField, ...steps, button("Save…", save));
  controls.classList.add("bottom");
  controls.addEventListener("input", () => moved(shift()));
  return more("Correct a clock by eye", false, controls);
}
