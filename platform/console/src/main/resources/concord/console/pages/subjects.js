/** Enrolment, consent, withdrawal and notes. */

import { get, post } from "./api.js";
import { card, error, h, row, table } from "./dom.js";
import { ask, button, fields, input, select } from "./forms.js";
import { askForNote, noteList } from "./notes.js";

/** @import { Note, Overview, Subject, Visit } from "./types.js" */

const MONK_TONES = Array.from({ length: 10 }, (_, at) => String(at + 1));

/** @param {Visit} visit */
export async function subjectsPage(visit) {
  const { study, session } = visit;
  /** @type {Note[]} */
  const notes = await get("/notes");
  const rows = study.subjects.map((subject) => [
    h("strong", {}, subject.code),
    h(
      "span",
      {},
      subject.standing,
      !subject.withdrawn && !study.lapse && subject.obstacle && `\n▲ ${subject.obstacle}`,
    ),
    Object.entries(subject.attributes)
      .map(([name, value]) => `${name} ${value}`)
      .join(", "),
    String(study.recordings.filter((recording) => recording.subject === subject.code).length),
    noteList(notes.filter((note) => note.subject === subject.code)),
    actions(subject, visit),
  ]);
  return [
    row(
      h("h1", {}, "Subjects"),
      session.may.includes("enrol") && button("Enrol a subject", () => enrol(visit), "primary"),
    ),
    study.lapse
      ? error(`${study.lapse}. Nobody may be enrolled or recorded.`)
      : study.approval && h("p", { class: "quiet" }, study.approval),
    card(
      table(
        ["Code", "Consent", "Attributes", "Recordings", "Notes", ""],
        rows,
        "Nobody is enrolled yet.",
      ),
    ),
  ];
}

/** @param {Visit} visit */
function enrol({ study, reload }) {
  const content = fields(
    input("Code", "code", { required: true, help: "Such as S01; never a name." }),
    ...consentFields(study),
    select("Sex", "sex", [
      ["", "Not stated"],
      ["F", "Female"],
      ["M", "Male"],
    ]),
    input("Age", "age", { type: "number", min: "0", max: "130" }),
    select(
      "Skin tone",
      "skin_tone",
      [["", "Not stated"], ...MONK_TONES],
      "",
      "On the Monk scale; 1 is the lightest.",
    ),
  );
  ask(
    "Enrol a subject",
    [content],
    "Enrol",
    ({ sex, age, skin_tone, ...values }) =>
      post("/subjects", { ...values, attributes: { sex, age, skin_tone } }),
    reload,
  );
}

/** @param {Overview} study */
function consentFields(study) {
  return [
    study.approval
      ? select("Consent form", "consent", [
          ...study.consent_forms,
          ...(study.waiver_allowed ? [""] : []),
        ])
      : input("Consent form", "consent"),
    study.waiver_allowed && input("Or why it is waived", "waiver"),
    input("Signed on", "date", { type: "date", help: "Today, if empty." }),
    input("Obtained by", "obtained_by", { help: "You, if empty." }),
    input("Guardian who signed", "guardian", { help: "A relation, such as mother." }),
    input("Must be renewed by", "expires", { type: "date" }),
  ];
}

/**
 * @param {Subject} subject
 * @param {Visit} visit
 */
function actions({ code, withdrawn }, { study, session, reload }) {
  const path = `/subjects/${encodeURIComponent(code)}`;
  const mayEnrol = session.may.includes("enrol");
  const consent = () =>
    ask(
      `New consent of ${code}`,
      [fields(...consentFields(study), input("Reason", "reason", { required: withdrawn }))],
      "Enter the consent",
      (values) => post(`${path}/consent`, values),
      reload,
    );
  const withdraw = () =>
    ask(
      `Withdraw ${code}`,
      [
        h(
          "p",
          {},
          "This stops their recording, and keeps them out of exports and pushes. Nothing is deleted.",
        ),
        input("Reason, if they gave one", "reason"),
      ],
      "Confirm the withdrawal",
      (values) => post(`${path}/withdrawal`, values),
      reload,
    );
  return row(
    session.may.includes("annotate") && button("Note", () => askForNote(code, reload)),
    mayEnrol && button("Consent", consent),
    mayEnrol && !withdrawn && button("Withdraw", withdraw, "danger"),
  );
}
