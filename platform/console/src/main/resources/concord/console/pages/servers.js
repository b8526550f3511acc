/** Pushes to a FHIR server or to patients' charts, and pulls of blood gases from them. */

import { scopeFields } from "./analysis.js";
import { post } from "./api.js";
import { card, h, quiet, table } from "./dom.js";
import { check, fields, form, input, more, select, told } from "./forms.js";

/** @import { Done, Resource, Visit } from "./types.js" */

export const everyField = () =>
  select("Values", "every", [
    ["", "The usual for the format"],
    ["1m", "Mean of each minute"],
    ["5m", "Mean of five minutes"],
    ["phase", "Mean of each phase"],
  ]);

/** @param {Visit} visit */
export function pushCard({ study, query }) {
  let previewed = false;
  const pushing = form(
    [
      fields(urlField(), mappingField(false), everyField(), ...scopeFields(study, query)),
      logInFields(),
      more(
        "What a chart gets besides the reference devices' real values",
        false,
        check("Values of sensors under test", "include_sensors"),
        check("Simulated values, for a test system", "include_simulated"),
      ),
    ],
    {
      Preview: async (values) => {
        /** @type {Done & { resources: string[] }} */
        const result = await post("/pushes", { ...values, dry_run: true });
        previewed = true;
        return [...told(result), resourceTable(result.resources.map((json) => JSON.parse(json)))];
      },
      Push: async (values) => {
        if (values.mapping && !previewed)
          throw new Error("Look at the preview first. A value in a chart is hard to take back.");
        return told(await post("/pushes", values));
      },
    },
  );
  pushing.addEventListener("input", () => {
    previewed = false;
  });
  return card(
    h("h2", {}, "Push to a FHIR server"),
    quiet(
      "With a table of patients, the values go into their charts in a health record. Without one, the study goes to a research server under the subjects' codes.",
    ),
    pushing,
  );
}

export const pullCard = () =>
  card(
    more(
      "Pull blood gases from a health record",
      false,
      form(
        [
          quiet(
            "This fetches each listed subject's results for the time of their recordings. Doing it again brings only what has changed.",
          ),
          fields(urlField(), mappingField(true)),
          logInFields(),
        ],
        { Pull: async (values) => told(await post("/pulls", values)) },
      ),
    ),
  );

const urlField = () => input("FHIR base URL", "url", { type: "url", required: true });

/** @param {boolean} required */
const mappingField = (required) =>
  input("Table of patients", "mapping", {
    type: "file",
    required,
    help: "With the columns subject and patient. It is not kept.",
  });

const logInFields = () =>
  more(
    "Logging in to the server",
    false,
    fields(
      input("Bearer token", "token", { type: "password" }),
      input("Or a SMART client's id", "client_id"),
      input("Its private key", "key", { type: "file" }),
      input("The key's id", "key_id", { help: "If its file does not say." }),
      input("Certificate of a private authority", "ca_file", { type: "file" }),
    ),
  );

/** @param {Resource[]} resources */
function resourceTable(resources) {
  const rows = resources.map(
    ({
      resourceType,
      subject,
      code,
      valueQuantity,
      effectiveDateTime,
      effectivePeriod,
      status,
    }) => [
      subject?.reference,
      code?.text ?? code?.coding?.[0]?.display ?? resourceType,
      valueQuantity && `${valueQuantity.value} ${valueQuantity.unit ?? ""}`,
      effectiveDateTime ??
        (effectivePeriod && `${effectivePeriod.start} to ${effectivePeriod.end}`),
      status,
    ],
  );
  return h(
    "div",
    {},
    rows.length > 0 && quiet(`The first ${rows.length}:`),
    table(["Patient", "What", "Value", "When", "Status"], rows, "There is nothing to send."),
  );
}
