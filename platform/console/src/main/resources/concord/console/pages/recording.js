/** One recording: its traces, exclusions, marks and signatures. */

import { get, post } from "./api.js";
import { card, goTo, h, note, quiet, row, simulated, table } from "./dom.js";
import { drawsView } from "./draws.js";
import { count, fineClock, parseClock } from "./format.js";
import { ask, button, fields, input, select } from "./forms.js";
import { marksCard } from "./marks.js";

import { traceView } from "./traces.js";

/** @import { Detail, Span, Visit } from "./types.js" */

/** @param {Visit} visit */
export async function recordingPage(visit) {
  const path = `/recordings/${encodeURIComponent(visit.id)}`;
  /** @type {Detail} */
  const detail = await get(path);
  const { recording, channels } = detail;
  const scope = { recording: recording.id };
  const mayCorrect = visit.session.may.includes("correct");

  /** @param {Span | null} span */
  function exclude(span) {
    // Rounded outwards, so that a value at the edge of the selection stays in it.
    const first = span ? fineClock(Math.floor(span.from * 10) / 10) : "";
    const last = span ? fineClock(Math.ceil(span.to * 10) / 10) : "";
    const content = fields(
      input("From", "from", {
        value: first,
        placeholder: "such as 2:30",
        help: "The start, if empty.",
      }),
      input("To", "to", { value: last, help: "The end, if empty." }),
      select("Of", "device", [["", "All devices"], ...recording.devices]),
    );
    ask(
      "Exclude a span",
      [
        input("Reason", "reason", { required: true, help: "Reports show it. Nothing is deleted." }),
        content,
        quiet("To import a wrong file again, exclude its device with both times empty."),
      ],
      "Exclude",
      ({ from = "", to = "", ...values }) =>
        post(`${path}/exclusions`, {
          ...values,
          from_s: from && parseClock(from),
          to_s: to && parseClock(to),
        }),
      visit.reload,
    );
  }

  const exclusions = detail.exclusions.map((one) => [
    `${one.from_s === null ? "the start" : fineClock(one.from_s)} to ${one.to_s === null ? "the end" : fineClock(one.to_s)}`,
    one.what,
    one.reason,
    mayCorrect &&
      row(
        button("Take back", () =>
          ask(
            "Take the exclusion back",
            [input("Reason", "reason", { required: true })],
            "Take it back",
            (values) => post(`${path}/restorations`, { ...values, exclusion: one.number }),
            visit.reload,
          ),
        ),
      ),
  ]);
  const runs = detail.runs.map((run) => [
    h("strong", {}, run.device),
    `${count(run.good)} of ${count(run.values)}`,
    count(run.skipped),
    count(run.disconnections),
    run.clock,
    run.derivation,
  ]);
  const draws = drawsView(path, visit, visit.reload);
  await draws.refresh();
  return [
    row(
      h(
        "h1",
        {},
        `${recording.subject}, ${recording.started} `,
        recording.simulated && simulated(),
      ),
      h("span", { class: "quiet" }, recording.id),
      channels.length > 0 && goTo("Analyse", "analysis", scope),
      visit.session.may.includes("export") && goTo("Export it", "export", scope),
    ),
    recording.state === "interrupted" &&
      note("This recording was interrupted. It holds all that had reached the disk."),
    channels.length > 0
      ? await traceView(detail, mayCorrect ? exclude : null, visit)
      : h("p", { class: "card empty" }, "This recording has no values to show."),
    draws.element,

    h(
      "div",
      { class: "columns" },
      card(
        h("h2", {}, "Exclusions"),
        table(["Span", "Of", "Reason", ""], exclusions, "None. Drag over a span to exclude it."),
      ),
      marksCard(path, detail.marks, visit),
      signatures(detail, visit, path),
    ),
    card(
      h("h2", {}, "Devices and alignment"),
      table(
        ["Device", "Good values", "Skipped lines", "Disconnections", "Clock", "Derived by"],
        runs,
        "Nothing was decoded.",
      ),
    ),
  ];
}

/**
 * @param {Detail} detail
 * @param {Visit} visit
 * @param {string} path
 */
function signatures({ recording }, { study, session, reload }, path) {
  const content = () =>
    fields(
      select("Meaning", "meaning", ["recorded", "reviewed", "approved"]),
      !session.role && input("User", "user", { required: true }),
      input("Your password", "password", { type: "password", required: true }),
    );
  const sign = () =>
    ask(
      "Sign this recording as it stands",
      [content()],
      "Sign it",
      (values) => post(`${path}/signatures`, values),
      reload,
    );
  return card(
    row(
      h("h2", {}, "Signatures"),
      (session.role ? session.may.includes("sign") : study.has_accounts) && button("Sign", sign),
    ),
    ...recording.signatures.map((text) => h("p", {}, text)),
    recording.signatures.length === 0 &&
      h(
        "p",
        { class: "empty" },
        study.has_accounts
          ? "Not signed."
          : "Signing needs an account, which the page Study makes.",
      ),
  );
}
