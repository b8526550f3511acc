/** The planned analysis, and comparisons of any two channels. */

import { get, post } from "./api.js";
import { card, fill, goTo, h, quiet, row } from "./dom.js";
import { button, fields, form, many, select } from "./forms.js";
import { attributesOf, keysOf, likelyPair, optionFields, requestOf } from "./options.js";
import { offered, resultView } from "./result.js";

/** @import { Channel, Choices, Keys, Plan, Visit } from "./types.js" */

/** @param {Visit} visit */
export async function analysisPage(visit) {
  /** @type {[Channel[], Choices, Plan]} */
  const [channels, choices, plan] = await Promise.all([
    get("/channels"),
    get("/choices"),
    get("/plan"),
  ]);
  const heading = row(h("h1", {}, "Analysis"), goTo("Compare two files instead", "files"));
  if (channels.length === 0)
    return [
      heading,
      h(
        "p",
        { class: "card empty" },
        "There is nothing to analyse yet. Record a subject, or import files.",
      ),
    ];
  const planned = form([], {
    "Run the plan": async () => {
      remember({ run: ["plan"] });
      return resultView(await post("/plan/analyses"));
    },
  });
  const exploring = exploringForm(channels, choices, visit);
  // On the way back from Review the result is made anew, since an exclusion may have changed it.
  const again = { plan: planned, compare: exploring }[visit.query.get("run") ?? ""];
  if (again) setTimeout(() => again.isConnected && again.requestSubmit());
  return [
    heading,
    plan.versions.length > 0 &&
      card(
        h("h2", {}, "The planned analysis"),
        quiet(`Version ${plan.versions.length} of the plan, as it was entered.`),
        planned,
      ),
    card(
      h("h2", {}, "Compare two channels"),
      quiet("This is exploratory, and its report says so."),
      exploring,
    ),
  ];
}

/**
 * @param {Channel[]} channels
 * @param {Choices} choices
 * @param {Visit} visit
 */
function exploringForm(channels, choices, { study, session, query }) {
  /** @type {Keys} */
  const chosen = Object.fromEntries([...query.keys()].map((name) => [name, query.getAll(name)]));
  const names = channels.map((channel) => channel.name);
  const likely = likelyPair(channels);
  const content = [
    fields(
      select("Test", "test", names, query.get("test") ?? likely.test),
      select("Reference", "reference", names, query.get("reference") ?? likely.reference),
      ...scopeFields(study, query),
    ),
    ...optionFields(choices, attributesOf(study.subjects), chosen),
  ];
  return form(content, {
    Compare: async (values) => {
      const keys = {
        ...keysOf(values),
        subject: many(values.subject),
        recording: many(values.recording),
      };
      remember({ ...keys, run: ["compare"] });
      const request = requestOf(keys);
      const { test = "", reference = "", subject = "", recording = "" } = values;
      const pairs = h("span", { class: "row" });
      fill(
        pairs,
        button("Make the table of pairs", async () =>
          fill(pairs, ...offered(await post("/pairs", request), "Download")),
        ),
      );
      const wide = goTo("Export the wide table", "export", {
        format: "wide",
        channels: `${test} ${reference}`.replaceAll("1/", ""),
        subject,
        recording,
      });
      return resultView(
        await post("/analyses", request),
        ...(session.may.includes("export") ? [pairs, wide] : []),
      );
    },
  });
}

/**
 * @param {import("./types.js").Overview} study
 * @param {URLSearchParams} query
 */
export function scopeFields({ subjects, recordings }, query) {
  /** @type {[string, string][]} */
  const ended = recordings
    .filter(({ state }) => state !== "running")
    .map(({ id, subject, started }) => [id, `${subject}, ${started}`]);
  return [
    select(
      "Subject",
      "subject",
      [["", "All"], ...subjects.map(({ code }) => code)],
      query.get("subject") ?? "",
    ),
    select("Recording", "recording", [["", "All"], ...ended], query.get("recording") ?? ""),
  ];
}

/**
 * Keeps the choices in the address, for the browser's Back button.
 * @param {Keys} keys
 */
function remember(keys) {
  const query = new URLSearchParams(
    Object.entries(keys).flatMap(([name, values]) => values.map((value) => [name, value])),
  );
  history.replaceState(null, "", `#/analysis?${query}`);
}
