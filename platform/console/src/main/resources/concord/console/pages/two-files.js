/** Compares two files, with no study. */

import { get, post } from "./api.js";
import { card, fill, h, quiet } from "./dom.js";
import { dropZone } from "./files.js";
import { fields, form, input, more, select } from "./forms.js";
import { keysOf, optionFields, requestOf } from "./options.js";
import { resultView } from "./result.js";
import { zoneField } from "./study.js";

/** @import { DroppedFile } from "./files.js" */
/** @import { Choices } from "./types.js" */

/** @param {AbortSignal} signal */
export async function twoFilesPage(signal) {
  /** @type {Choices} */
  const { criteria } = await get("/choices");
  const channels = fields();
  const test = side("test", "The device under test");
  const reference = side("reference", "The reference");
  const comparing = form(
    [
      channels,
      more(
        "Dates and time zone",
        false,
        fields(
          ...zoneField(Intl.DateTimeFormat().resolvedOptions().timeZone),
          input("Date", "date", { type: "date", help: "Of a file that has only times of day." }),
          input("Start", "start", {
            type: "datetime-local",
            step: "1",
            help: "Of a file that has only elapsed time.",
          }),
        ),
      ),
      ...optionFields({ criteria, phases: [] }, [], {}),
    ],
    {
      Compare: async ({ zone, date, start, ...values }) => {
        if (!test.file || !reference.file)
          throw new Error("Drop a file into each of the two boxes first.");
        return resultView(
          await post("/file-analyses", {
            ...requestOf(keysOf(values)),
            zone,
            date,
            start,
            test_file: test.file.id,
            test_keys: test.file.keys,
            reference_file: reference.file.id,
            reference_keys: reference.file.keys,
          }),
        );
      },
    },
  );

  /**
   * @param {string} name
   * @param {string} title
   */
  function side(name, title) {
    const shown = h("div");
    const state = { file: /** @type {DroppedFile | undefined} */ (undefined), element: card() };
    const zone = dropZone("Drop its file here, or choose it", name, signal, async (files) => {
      // A WFDB record comes as several files, of which the header is the one to read.
      const file = files.find((one) => /\.hea$/i.test(one.name)) ?? files[0];
      if (!file) return;
      state.file = file;
      file.changed = offerChannels;
      fill(shown, file.element);
      await file.read();
    });
    fill(state.element, h("h2", {}, title), zone, shown);
    return state;
  }

  function offerChannels() {
    /** @type {(label: string, name: string, file: DroppedFile | undefined) => HTMLElement} */
    const choice = (label, name, file) =>
      select(label, name, [
        ["", "The one that both have"],
        ...(file?.preview?.channels.filter(({ waveform }) => !waveform).map((one) => one.name) ??
          []),
      ]);
    fill(
      channels,
      choice("Channel of the test", "test", test.file),
      choice("Channel of the reference", "reference", reference.file),
    );
    // As any other change of the choices does, this takes an earlier result off the page.
    channels.dispatchEvent(new Event("input", { bubbles: true }));
  }

  offerChannels();
  return [
    h("h1", {}, "Compare two files"),
    quiet("The two files must cover the same time. Nothing is stored in a study."),
    h("div", { class: "columns" }, test.element, reference.element),
    card(comparing),
  ];
}
