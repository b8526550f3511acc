/** Files that are dropped on the page: what Concord makes of each, and the form that corrects it. */

import { discard, get, post, upload } from "./api.js";
import { Chart } from "./chart.js";
import { error, fill, h, note, quiet, row, simulated, table } from "./dom.js";
import { driverField, settingField, tableOf } from "./drivers.js";
import { clock, count, number, plural } from "./format.js";
import { button, dialog, fields, form } from "./forms.js";

/** @import { Driver, Fields, FilePreview } from "./types.js" */

/**
 * A box that takes files by dropping or by choosing, and uploads them.
 * @param {string} label
 * @param {string} name
 * @param {AbortSignal} signal on which the uploads are removed again
 * @param {(files: DroppedFile[]) => Promise<void>} take
 */
export function dropZone(label, name, signal, take) {
  const chooser = h("input", { type: "file", multiple: true, "data-name": name });
  const status = h("div", { "aria-live": "polite" });
  const zone = h(
    "label",
    { class: "drop" },
    h("strong", {}, label),
    chooser,
    h("small", {}, "Tables, Excel, device logs, EDF, WFDB or Vital files, of up to 500 MB each."),
  );

  /** @param {File[]} files */
  async function receive(files) {
    /** @type {DroppedFile[]} */
    const received = [];
    const faults = [];
    for (const file of files) {
      fill(status, quiet(`Sending ${file.name}, ${received.length + 1} of ${files.length}…`));
      try {
        received.push(new DroppedFile(await upload(file, received[0]?.id), signal));
      } catch (fault) {
        faults.push(error(fault));
      }
    }
    fill(status, ...faults);
    chooser.value = "";
    if (received.length > 0) await take(received);
  }

  chooser.addEventListener("change", () => receive([...(chooser.files ?? [])]));
  zone.addEventListener("dragover", () => zone.classList.add("over"));
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    receive([...(event.dataTransfer?.files ?? [])]);
  });
  return h("div", { class: "outcome" }, zone, status);
}

export class DroppedFile {
  element = h("div", { class: "outcome file" });
  /** @type {FilePreview | null} Null while it is being read, or if it cannot be. */
  preview = null;
  /** @type {Fields} What the user has corrected. */
  keys = {};
  /** The study's device by whose settings it is read; empty to detect them. */
  device = "";
  /** @type {() => void} */
  changed = () => undefined;
  #drawing = new AbortController();

  /**
   * @param {{ id: string, name: string }} uploaded
   * @param {AbortSignal} signal
   */
  constructor({ id, name }, signal) {
    this.id = id;
    this.name = name;
    signal.addEventListener("abort", () => this.remove());
    fill(this.element, h("strong", {}, name), quiet("Waiting to be read…"));
  }

  remove() {
    this.#drawing.abort();
    discard(this.id);
  }

  async read() {
    this.#drawing.abort();
    this.#drawing = new AbortController();
    const { signal } = this.#drawing;
    this.preview = null;
    fill(this.element, h("strong", {}, this.name), quiet("Reading…"));
    const correct = !this.device && button("Correct", () => this.#correct());
    try {
      /** @type {FilePreview} */
      const found = await post("/previews", {
        file: this.id,
        keys: this.keys,
        device: this.device,
      });
      if (signal.aborted) return;
      this.preview = found;
      fill(
        this.element,
        row(
          h("strong", { class: "grow" }, `${this.name} `, found.simulated && simulated()),
          button("Details", () => this.#details(found)),
          correct,
        ),
        quiet(summary(found)),
        ...plots(found, 1, signal),
        found.problem && error(`It cannot be used as it is. ${found.problem}`),
        ...found.warnings.map(note),
      );
    } catch (fault) {
      if (signal.aborted) return;
      fill(this.element, row(h("strong", { class: "grow" }, this.name), correct), error(fault));
    }
    this.changed();
  }

  /** @param {FilePreview} found */
  #details(found) {
    const rows = found.channels.map((one) => [
      one.name,
      one.unit,
      count(one.values),
      count(one.good),
      one.first.map(number).join(", "),
    ]);
    dialog(this.name, () =>
      h(
        "div",
        { class: "outcome" },
        ...found.description.map((fact) => h("p", {}, fact)),
        table(
          ["Channel", "Unit", "Values", "Good", "First good values"],
          rows,
          "No values were found.",
          "llrrl",
        ),
        ...plots(found, 8, this.#drawing.signal),
      ),
    );
  }

  async #correct() {
    /** @type {Driver[]} */
    const drivers = await get("/drivers");
    const content = h("div", { class: "outcome" });
    /** @param {Fields} keys */
    const draw = (keys) => {
      const settings =
        drivers
          .find(({ id }) => id === keys.driver)
          ?.settings.filter(({ names_file }) => !names_file) ?? [];
      fill(content, fields(...settings.map((setting) => settingField(setting, keys))));
    };
    const known = this.preview?.keys ?? this.keys;
    const choice = driverField(drivers, known.driver, "Detect it again");
    choice.addEventListener("change", () =>
      draw({ driver: choice.querySelector("select")?.value ?? "" }),
    );
    draw(known);
    dialog(`How to read ${this.name}`, (close) =>
      form([choice, content], {
        "Read it again": async (values) => {
          this.keys = tableOf(values, {}, drivers);
          await this.read();
          close();
          return undefined;
        },
      }),
    );
  }
}

/** @param {FilePreview} found */
function summary({ title, channels, start, length_s, skipped }) {
  return [
    `${title}.`,
    channels.length > 0 &&
      `Channels: ${channels
        .slice(0, 8)
        .map(({ name }) => name)
        .join(", ")}${channels.length > 8 ? " and more" : ""}.`,
    start
      ? `It begins at ${start.replace("T", " ")} and lasts ${clock(length_s)}.`
      : `It lasts ${clock(length_s)}, and has no clock time.`,
    skipped > 0 && `${plural(skipped, "line")} could not be used.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * @param {FilePreview} found
 * @param {number} most
 * @param {AbortSignal} signal
 */
function plots({ channels, traces }, most, signal) {
  return channels
    .flatMap(({ name }) => traces.filter(({ channel }) => channel === name))
    .slice(0, most)
    .map(({ channel, unit, seconds, values, doubted }) => {
      const chart = new Chart(
        `${channel} over time`,
        ["test", "doubted-test"],
        { height: 120 },
        signal,
      );
      const from = seconds[0] ?? 0;
      chart.show(
        [
          { x: seconds, y: values },
          { x: seconds, y: doubted },
        ],
        { from, to: Math.max(from + 1, seconds.at(-1) ?? 0) },
      );
      return h("div", {}, h("span", { class: "key" }, `${channel} ${unit}`), chart.element);
    });
}
