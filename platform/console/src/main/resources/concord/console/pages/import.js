/** Imports dropped files, of any number of subjects. */

import { post } from "./api.js";
import { card, fill, goTo, h, quiet, row } from "./dom.js";
import { dropZone } from "./files.js";
import { button, fields, form, input, more, select, suggestions, told } from "./forms.js";
import { pullCard } from "./servers.js";

/** @import { DroppedFile } from "./files.js" */
/** @import { Done, Fields, Overview, Visit } from "./types.js" */
/** @typedef {{ file: DroppedFile, element: HTMLElement, values: () => Fields }} Entry */

/** @param {Visit} visit */
export async function importPage(visit) {
  const { study, signal, reload } = visit;
  /** @type {Set<Entry>} */
  const entries = new Set();
  const list = h("div", { class: "outcome" });

  const storing = form(
    [
      list,
      more(
        "Enrol subjects whose codes are new",
        study.subjects.length === 0,
        fields(
          study.approval
            ? select("Consent form", "consent", ["", ...study.consent_forms])
            : input("Consent form", "consent"),
          study.waiver_allowed && input("Or why it is waived", "waiver"),
          input("Signed on", "consent_date", {
            type: "date",
            help: "For a date of their own, enrol each under Subjects.",
          }),
        ),
      ),
    ],
    {
      "Store the files": async ({ consent, waiver, consent_date }) => {
        const done = await store([...entries], { consent, waiver, consent_date }, study);
        for (const { file } of entries) file.remove();
        fill(
          page,
          ...told(done),
          row(goTo("Review them", "review"), button("Import more", reload)),
        );
        return undefined;
      },
    },
  );
  storing.hidden = true;
  const zone = dropZone("Drop files here, or choose them", "files", signal, async (files) => {
    const added = files.map((file) => {
      const entry = entryFor(file, study, () => {
        entries.delete(entry);
        entry.element.remove();
        storing.hidden = entries.size === 0;
      });
      entries.add(entry);
      return entry;
    });
    list.append(...added.map(({ element }) => element));
    storing.hidden = false;
    for (const { file } of added) await file.read();
  });
  const page = card(
    zone,
    quiet("Files of one subject become one recording. Either all are stored, or none."),
    storing,
  );
  return [
    h("h1", {}, "Import"),
    suggestions(
      "subjects",
      study.subjects.map(({ code }) => code),
    ),
    suggestions(
      "devices",
      study.devices.map(({ name }) => name),
    ),
    page,
    pullCard(),
  ];
}

/**
 * A file with the fields that say whose it is. Words of its name are offered for them.
 * @param {DroppedFile} file
 * @param {Overview} study
 * @param {() => void} leaveOut
 * @returns {Entry}
 */
function entryFor(file, study, leaveOut) {
  const stem = file.name.replace(/\.[^.]*$/, "").toLowerCase();
  const named = (/** @type {string[]} */ names) => {
    const fitting = names.filter((name) =>
      `_${stem.replace(/[^a-z0-9]/g, "_")}_`.includes(
        `_${name.toLowerCase().replace(/[^a-z0-9]/g, "_")}_`,
      ),
    );
    return fitting.length === 1 ? fitting[0] : undefined;
  };
  const devices = study.devices.map(({ name }) => name);
  const device = input("Device", "device", {
    value: named(devices),
    list: "devices",
    help: "One of the study's, or a new name.",
  });
  const role = select("The new device is", "role", [
    ["", "Choose…"],
    ["sensor", "The sensor under test"],
    ["reference", "A reference"],
  ]);
  const date = input("Date", "date", { type: "date", help: "The file has only times of day." });
  const start = input("Began at", "start", {
    type: "datetime-local",
    step: "1",
    help: "The file has only elapsed time.",
  });
  const controls = fields(
    input("Subject", "subject", {
      value: named(study.subjects.map(({ code }) => code)),
      list: "subjects",
    }),
    device,
    role,
    date,
    start,
    input("Session", "recording", { help: "Only if the subject has several." }),
  );
  const values = () =>
    Object.fromEntries(
      [...controls.querySelectorAll("label:not([hidden]) > [name]")].map((control) => {
        const { name, value } = /** @type {HTMLInputElement} */ (control);
        return [name, value.trim()];
      }),
    );
  const knownDevice = () => devices.find((name) => name === values().device) ?? "";
  file.device = knownDevice();
  file.changed = () => {
    role.hidden = Boolean(file.device);
    start.hidden = file.preview?.start !== null;
    date.hidden = file.preview?.start?.includes("T") ?? true;
  };
  file.changed();
  device.addEventListener("change", () => {
    if (file.device === knownDevice()) return;
    file.device = knownDevice();
    file.read();
  });
  return {
    file,
    values,
    element: h(
      "div",
      { class: "columns entry" },
      file.element,
      h("div", { class: "outcome" }, controls, row(button("Leave out", leaveOut))),
    ),
  };
}

/**
 * New devices are made first, and removed again if the files are refused.
 * @param {Entry[]} entries
 * @param {Partial<Fields>} consent of the subjects who are new
 * @param {Overview} study
 * @returns {Promise<Done>}
 */
async function store(entries, consent, study) {
  const files = entries.map(({ file, values }) => {
    const { role: _role, ...given } = values();
    if (!file.preview)
      throw new Error(`${file.name} has not been read. Wait for it, correct it, or leave it out.`);
    if (!given.subject || !given.device)
      throw new Error(`Give the subject and the device of ${file.name}.`);
    const starts = entries
      .map((other) => other.values())
      .filter(({ subject }) => subject === given.subject)
      .flatMap(({ start }) => start || []);
    // Files that began at different moments cannot share a recording. They are paired by their times.
    const recording =
      `${given.recording} ${new Set(starts).size > 1 ? (given.start ?? "") : ""}`.trim();
    const isNew = !study.subjects.some(({ code }) => code === given.subject);
    return { ...given, ...(isNew && consent), recording, file: file.id };
  });
  const made = [];
  try {
    for (const [name, keys] of newDevices(entries)) {
      await post(`/devices/${encodeURIComponent(name)}`, { keys });
      made.push(name);
    }
    return await post("/imports", { files });
  } catch (fault) {
    for (const name of made) await post(`/devices/${encodeURIComponent(name)}`, {}, "DELETE");
    throw fault;
  }
}

/**
 * A device reads all its files in one way, so that must be the way that each was shown in.
 * @param {Entry[]} entries
 */
function newDevices(entries) {
  /** @type {Map<string, Fields>} */
  const devices = new Map();
  for (const [name = "", own] of Map.groupBy(
    entries.filter(({ file }) => !file.device),
    ({ values }) => values().device,
  )) {
    const roles = new Set(own.flatMap(({ values }) => values().role || []));
    const [first, ...others] = own.map(({ file }) => file);
    const odd = others.find(
      (file) => JSON.stringify(file.preview?.keys) !== JSON.stringify(first?.preview?.keys),
    );
    if (roles.size !== 1)
      throw new Error(
        `Say whether the new device ${name} is the sensor under test or a reference.`,
      );
    if (odd)
      throw new Error(
        `${odd.name} is laid out differently from ${first?.name}, so they cannot both be of the device ${name}. Correct one, or name another device.`,
      );
    devices.set(name, { ...first?.preview?.keys, role: [...roles].join() });
  }
  return devices;
}
