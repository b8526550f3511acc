/** All recordings. */

import { card, h, row, simulated, table } from "./dom.js";
import { clock } from "./format.js";

/** @import { Visit } from "./types.js" */

/** @param {Visit} visit */
export async function reviewPage(visit) {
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

    card(
      table(
        ["Subject", "Started", "Length", "Protocol", "Devices", "Signatures", ""],
        rows,
        "Nothing has been recorded yet.",
      ),
    ),
  ];
}
