/** All recordings, and the results of the whole study. */

import { get } from "./api.js";
import { card, h, row, simulated, table } from "./dom.js";
import { clock } from "./format.js";
import { comparing, leaving } from "./results.js";

/** @import { Channel, Visit } from "./types.js" */

/** @param {Visit} visit */
export async function reviewPage(visit) {
  /** @type {Channel[]} */
  const channels = await get("/channels");
  const rows = visit.study.recordings.toReversed().map((recording) => [
    h("strong", {}, `${recording.subject} `, recording.simulated && simulated()),
    recording.started,
    recording.state === "recorded" ? clock(recording.length_s) : recording.state,
    recording.protocol,
    recording.devices.join(", "),
    recording.signatures.join("\n"),
    row(
      h(
        "a",
        {
          class: "button",
          href: recording.state === "running" ? "#/live" : `#/review/${recording.id}`,
          "aria-label": `Open ${recording.subject}, ${recording.started}`,
        },
        "Open",
      ),
    ),
  ]);
  return [
    h("h1", {}, "Review"),
    channels.length > 0 &&
      h(
        "div",
        { class: "columns" },
        comparing("Compare over the whole study", channels, {}),
        leaving(visit, {}),
      ),
    card(
      h("h2", {}, "Recordings"),
      table(
        ["Subject", "Started", "Length", "Protocol", "Devices", "Signatures", ""],
        rows,
        "Nothing has been recorded yet.",
      ),
    ),
  ];
}
