/** Enrolment, consent, withdrawal and notes. */

import { get, post } from "./api.js";
import { card, error, h, row, table } from "./dom.js";
import { askToErase } from "./erase.js";
import { ask, button, dialog, fields, input, select } from "./forms.js";
import { askForNote, noteList } from "./notes.js";

/** @import { Fields, Note, Overview, Subject, Visit } from "./types.js" */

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
      session.may.includes("enrol") && button("Enrol from a table", () => enrolList(visit)),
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
    ...attributeFields({}),
  );
  ask(
    "Enrol a subject",
    [content],
    "Enrol",
    ({ sex, age, skin_tone, ita, ...values }) =>
      post("/subjects", { ...values, attributes: { sex, age, skin_tone, ita } }),
    reload,
  );
}

/** @param {Visit} visit */
function enrolList({ reload }) {
  const help =
    "CSV or Excel, with the columns subject and consent. Any other column, such as sex or skin_tone, is an attribute.";
  ask(
    "Enrol from a table",
    [input("The table", "file", { type: "file", required: true, help })],
    "Enrol them",
    (values) => post("/subject-lists", values),
    reload,
  );
}

/** @param {Fields} attributes */
function attributeFields({ sex = "", age, skin_tone = "", ita, ...others }) {
  /** @type {[string, string][]} */
  const sexes = [
    ["", "Not stated"],
    ["F", "Female"],
    ["M", "Male"],
  ];
  // A value that came from a table must not be lost for not being among the choices.
  const unusual = (/** @type {string} */ value, /** @type {string[]} */ usual) =>
    usual.includes(value) ? [] : [value];
  return [
    select("Sex", "sex", [...sexes, ...unusual(sex, ["", "F", "M"])], sex),
    input("Age", "age", { value: age, inputmode: "numeric" }),
    select(
      "Skin tone",
      "skin_tone",
      [["", "Not stated"], ...MONK_TONES, ...unusual(skin_tone, ["", ...MONK_TONES])],
      skin_tone,
      "On the Monk scale; 1 is the lightest.",
    ),
    input("ITA, degrees", "ita", {
      value: ita,
      inputmode: "decimal",
      help: "At the sensor's site.",
    }),
    ...Object.entries(others).map(([name, value]) => input(name, name, { value })),
  ];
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
function actions({ code, withdrawn, attributes }, { study, session, reload }) {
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
  const describe = () =>
    ask(
      `Attributes of ${code}`,
      [
        fields(
          ...attributeFields(attributes),
          input("Another attribute", "_name", { help: "Its name, such as weight_kg." }),
          input("Its value", "_value"),
        ),
        input("Reason", "_reason", { required: true }),
      ],
      "Save",
      ({ _name, _value, _reason, ...values }) =>
        post(`${path}/attributes`, {
          reason: _reason,
          attributes: { ...values, ...(_name && { [_name]: _value }) },
        }),
      reload,
    );
  const mayErase = session.may.includes("govern");
  const others = () =>
    dialog(code, (close) => {
      /** @type {(text: string, act: () => void, style?: string) => HTMLElement} */
      const item = (text, act, style) =>
        button(
          text,
          () => {
            close();
            act();
          },
          style,
        );
      return row(
        item("Attributes", describe),
        item("New consent", consent),
        !withdrawn && item("Withdraw", withdraw, "danger"),
        mayErase && item("Erase", () => askToErase(code, reload), "danger"),
      );
    });
  return row(
    session.may.includes("annotate") && button("Note", () => askForNote(code, reload)),
    mayEnrol && button("Change…", others),
  );
}
