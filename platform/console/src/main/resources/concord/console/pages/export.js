/** What leaves the study: tables, FHIR files, pushes and archives. */

import { scopeFields } from "./analysis.js";
import { post } from "./api.js";
import { card, h, quiet } from "./dom.js";
import { check, fields, form, input, select, told } from "./forms.js";
import { offered } from "./result.js";
import { everyField, pushCard } from "./servers.js";

/** @import { Visit } from "./types.js" */

/** @type {[string, string][]} */
const FORMATS = [
  ["csv", "CSV, a row for each value"],
  ["wide", "Wide CSV, a column for each channel"],
  ["edf", "EDF+"],
  ["fhir", "FHIR NDJSON"],
  ["fhir-bundles", "FHIR Bundles"],
];

/** @param {Visit} visit */
export async function exportPage(visit) {
  return [
    h("h1", {}, "Export"),
    h("div", { class: "columns" }, filesCard(visit), archiveCard(visit)),
    pushCard(visit),
  ];
}

/** @param {Visit} visit */
function filesCard({ study, query }) {
  const content = [
    fields(
      select("Format", "format", FORMATS, query.get("format") ?? "csv"),
      everyField(),
      ...scopeFields(study, query),
      input("Channels", "channels", {
        value: query.get("channels") ?? "",
        help: "With spaces between; all if empty.",
      }),
    ),
    h(
      "div",
      {},
      check("Include waveforms", "waveforms"),
      check("De-identify (CSV with a row for each value)", "deidentify"),
    ),
  ];
  return card(
    h("h2", {}, "Files"),
    form(content, {
      Export: async ({ format, channels = "", ...values }) =>
        offered(
          await post("/exports", {
            ...values,
            format: format === "wide" ? "csv" : format,
            wide: format === "wide",
            channel: channels.split(/[ ,]+/),
          }),
          "Download",
        ),
    }),
  );
}

/** @param {Visit} visit */
function archiveCard({ session }) {
  const archiving = form(
    [
      fields(
        input("Passphrase", "passphrase", { type: "password", help: "Empty for no encryption." }),
        input("The same again", "again", { type: "password" }),
      ),
    ],
    {
      "Make the archive": async ({ passphrase, again }) => {
        if (passphrase !== again) throw new Error("The two passphrases differ. Type them again.");
        return offered(await post("/archives", { passphrase }), "Download");
      },
    },
  );
  const merging = form(
    [
      fields(
        input("Another site's archive", "file", { type: "file", required: true }),
        input("Its passphrase, if any", "passphrase", { type: "password" }),
      ),
    ],
    { "Merge it into this study": async (values) => told(await post("/merges", values)) },
  );
  return card(
    h("h2", {}, "Archive"),
    quiet(
      "One sealed file with the whole record, for keeping or for another site. Its raw bytes may hold patients' names.",
    ),
    archiving,
    session.may.includes("govern") &&
      h("details", {}, h("summary", {}, "Merge another site's archive"), merging),
  );
}
