/** A device's state in words. */

import { error, h } from "./dom.js";

/** @import { Device } from "./types.js" */

const WORDS = {
  receiving: "receiving",
  waiting: "waiting",
  silent: "silent",
  unreadable: "unreadable: check the sensor, the driver and the baud rate",
  reconnecting: "reconnecting: check the cable",
  raw_only: "not decoded; raw bytes are kept",
};

/** @param {Device[]} devices */
export const lostData = (devices) =>
  devices
    .filter((device) => device.lost_bytes > 0)
    .map(({ name }) => error(`Data from ${name} could not be saved and is LOST. Check the disk.`));

/** @param {Device} device */
export function deviceItem(device) {
  const well = device.state === "receiving" && device.troubles.length === 0;
  const [style, sign] = well
    ? ["well", "✓"]
    : device.state === "waiting"
      ? ["", "…"]
      : ["unwell", "▲"];
  return h(
    "li",
    { class: style },
    h("span", { class: "sign", "aria-hidden": "true" }, `${sign} `),
    h("strong", {}, device.name),
    ` ${device.troubles.join(", ") || WORDS[device.state]}`,
  );
}
