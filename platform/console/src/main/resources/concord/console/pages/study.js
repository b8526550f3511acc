/** The study's checklist and settings. */

import { accountsCard, addAccount } from "./accounts.js";
import { get, post } from "./api.js";
import { approvalCard, editApproval } from "./approval.js";
import { card, goTo, h, note, quiet, row } from "./dom.js";
import { plural } from "./format.js";
import { ask, button, fields, form, input, suggestions, told } from "./forms.js";
import { planCard } from "./plan.js";

/** @import { Child } from "./dom.js" */
/** @import { Account, Permission, Plan, Settings, Visit } from "./types.js" */

/** @param {Visit} visit */
export async function studyPage(visit) {
  /** @type {[Settings, Account[], Plan]} */
  const [settings, accounts, plan] = await Promise.all([
    get("/settings"),
    get("/accounts"),
    get("/plan"),
  ]);
  const { session, reload } = visit;
  const edit = () =>
    ask(
      "Title and time zone",
      [
        fields(
          input("Title", "title", { value: settings.title, required: true }),
          ...zoneField(settings.zone),
        ),
      ],
      "Save",
      (values) => post("/settings", values),
      reload,
    );
  return [
    row(
      h("h1", {}, settings.title),
      session.may.includes("govern") && button("Change title or time zone", edit),
    ),
    quiet(`Times are in the zone ${settings.zone}. The study is kept in ${settings.folder}.`),
    settings.unentered.length > 0 && unenteredCard(settings.unentered, visit),
    h(
      "div",
      { class: "columns" },
      checklist(visit, settings, accounts, plan),
      h(
        "div",
        { class: "outcome" },
        approvalCard(settings.approval, visit),
        accountsCard(accounts, visit),
        backupCard(settings, visit),
      ),
    ),
    planCard(plan, visit),
  ];
}

/** @param {string} zone */
export const zoneField = (zone) => [
  input("Time zone", "zone", {
    value: zone,
    list: "zones",
    required: true,
    help: "Of the devices' clocks, and of files that name none.",
  }),
  suggestions("zones", ["UTC", ...Intl.supportedValuesOf("timeZone")]),
];

/**
 * @param {Visit} visit
 * @param {Settings} settings
 * @param {Account[]} accounts
 * @param {Plan} plan
 */
function checklist(visit, settings, accounts, plan) {
  const { study, session } = visit;
  /** @type {(done: boolean, text: string, help: string, right: Permission, action: Child) => HTMLElement} */
  const step = (done, text, help, right, action) =>
    h(
      "li",
      { class: done ? "row done" : "row" },
      h(
        "span",
        { class: "tick", role: "img", "aria-label": done ? "Done" : "To do" },
        done ? "✓" : "○",
      ),
      h("div", { class: "grow" }, h("strong", {}, text), quiet(help)),
      !done && session.may.includes(right) && action,
    );
  const toPlan = button("Plan", () => document.getElementById("plan")?.scrollIntoView());
  return card(
    h("h2", {}, "Checklist"),
    h(
      "ol",
      { class: "checklist" },
      step(
        accounts.length > 0,
        "Add the investigator's account",
        "Needed for an approval and for signatures.",
        "manage_accounts",
        button("Add the account", () => addAccount(true, visit)),
      ),
      step(
        settings.approval !== null,
        "Enter the ethics approval",
        "For a study of people. Bench work needs none.",
        "govern",
        accounts.length > 0 && button("Enter it", () => editApproval(null, visit)),
      ),
      step(
        study.devices.length > 1,
        "Add the sensor and its reference",
        `The study has ${plural(study.devices.length, "device")}.`,
        "record",
        goTo("Add devices", "setup"),
      ),
      step(
        plan.versions.length > 0,
        "Enter the analysis plan",
        "Before the first subject, so that the results count as planned.",
        "correct",
        toPlan,
      ),
      step(
        study.subjects.length > 0,
        "Enrol subjects",
        `The study has ${plural(study.subjects.length, "subject")}.`,
        "enrol",
        goTo("Enrol", "subjects"),
      ),
      step(
        study.recordings.length > 0,
        "Record, or import files",
        `The study has ${plural(study.recordings.length, "recording")}.`,
        "record",
        row(goTo("Record", "live"), goTo("Import files", "import")),
      ),
    ),
    study.recordings.length > 0 && row(goTo("Go to the results", "analysis")),
  );
}

/**
 * @param {string[]} differences
 * @param {Visit} visit
 */
function unenteredCard(differences, { session, reload }) {
  const enter = () =>
    ask(
      "Enter the changes",
      [h("pre", {}, differences.join("\n")), input("Reason", "reason", { required: true })],
      "Enter them",
      (values) => post("/amendments", values),
      reload,
    );
  return card(
    row(
      h("h2", {}, "Changes that are not in the audit trail"),
      session.may.includes("govern") && button("Enter the changes", enter),
    ),
    note(
      "The file study.toml was edited. Lines with - are the old ones, and lines with + the new.",
    ),
    h("pre", {}, differences.join("\n")),
  );
}

/**
 * @param {Settings} settings
 * @param {Visit} visit
 */
function backupCard({ backup }, { session, reload }) {
  const choose = () =>
    ask(
      "Where to keep the backup",
      [
        input("Folder", "folder", {
          value: backup?.folder,
          required: true,
          help: "The full path of a new folder, best on another drive.",
        }),
      ],
      "Back up there",
      (values) => post("/backup-folder", values),
      reload,
    );
  return card(
    row(
      h("h2", {}, "Backup"),
      session.may.includes("govern") && button("Choose the folder", choose),
    ),
    backup
      ? h("p", {}, `Each finished recording is copied to ${backup.folder}.`)
      : quiet(
          "There is none yet. A lost recording cannot be repeated, so choose a folder on another drive.",
        ),
    backup &&
      backup.lacking > 0 &&
      note(`The backup lacks ${plural(backup.lacking, "recording")}.`),
    backup &&
      session.may.includes("export") &&
      form([], { "Back up and check now": async () => told(await post("/backups")) }),
  );
}
