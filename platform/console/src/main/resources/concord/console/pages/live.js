/** The page beside the subject: a recording as it runs, or the form that starts one. */

import { follow, get, post } from "./api.js";
import { bluetoothView } from "./bluetooth.js";
import { card, error, fill, h, note, refill, row, simulated, table, toast } from "./dom.js";
import { drawsView } from "./draws.js";
import { clock } from "./format.js";
import { ask, button, check, dialog, fields, form, input, select } from "./forms.js";
import { askForNote } from "./notes.js";
import { deviceItem, lostData } from "./status.js";
import { Tiles } from "./tiles.js";
import { Waves } from "./waves.js";

/** @import { Frame, Protocol, Recording, Visit } from "./types.js" */

/** Frames come twice a second at the least. */
const CONTACT_LOST_MS = 2500;
const DOUBLE_TAP_MS = 1000;
const RESULTS_EVERY_MS = 2000;

/** @param {Visit} visit */
export async function livePage(visit) {
  /** @type {Frame} */
  const first = await get("/live");
  const view = first.recording ? runningView(first.recording, visit) : null;
  follow(
    (frame, whole) =>
      frame.recording?.id === first.recording?.id ? view?.show(frame, whole) : visit.reload(),
    visit.signal,
  );
  return view ? view.content : startView(first, visit);
}

/**
 * @param {Frame} frame
 * @param {Visit} visit
 */
function startView(frame, { study, session, reload }) {
  const ended = study.recordings.find((recording) => recording.id === frame.last_ended);
  const elsewhere = study.recordings.find((recording) => recording.state === "running");
  const subjects = study.subjects
    .filter((subject) => !subject.obstacle)
    .map((subject) => subject.code)
    .reverse();
  const starting = form(
    [
      fields(
        select("Subject", "subject", [
          ["", "Choose…"],
          ...subjects,
          ["bench", "None: work on the bench"],
        ]),
        select("Protocol", "protocol", [["", "None"], ...study.protocols]),
        input("Stop after", "duration", { placeholder: "such as 10m" }),
      ),
      check("Rehearse with simulated devices", "simulate"),
    ],
    {
      "Start recording": (values) =>
        post("/live", values)
          .then(reload)
          .then(() => undefined),
    },
  );
  starting.querySelector("select")?.setAttribute("required", "");
  starting
    .querySelector(".row")
    ?.append(
      button("Preview the protocol", () =>
        previewProtocol(String(new FormData(starting).get("protocol"))),
      ),
    );
  return [
    study.lapse && error(`${study.lapse}. Nobody may be recorded.`),
    elsewhere &&
      note(
        `A recording of ${elsewhere.subject} is open elsewhere, as on the command line. This page cannot show it.`,
      ),
    ended &&
      card(
        row(
          h("h2", {}, `${ended.subject} was recorded for ${clock(ended.length_s)}, and saved.`),
          h("a", { class: "button", href: `#/review/${ended.id}` }, "Review it"),
        ),
      ),
    ...frame.messages
      .filter((message) => message.warning)
      .slice(-3)
      .map((message) => note(`${message.time} ${message.text}`)),
    card(
      h("h1", {}, "No recording is running"),
      subjects.length === 0 &&
        h(
          "p",
          { class: "quiet" },
          "Nobody can be recorded yet. ",
          h("a", { href: "#/subjects" }, "Enrol a subject"),
          " and ",
          h("a", { href: "#/setup" }, "set up the devices"),
          ".",
        ),
      session.may.includes("record")
        ? starting
        : h("p", { class: "quiet" }, "Your role may watch a recording, but not start one."),
    ),
  ];
}

/** @param {string} name */
async function previewProtocol(name) {
  if (!name) throw new Error("Choose a protocol first.");
  /** @type {Protocol} */
  const { title, phases } = await get(`/protocols/${encodeURIComponent(name)}`);
  const rows = phases.map((phase, at) => [
    `${at + 1}. ${phase.name}`,
    phase.ending,
    phase.instruction,
  ]);
  dialog(title, () => table(["Phase", "Lasts", "Instruction"], rows, "It has no phase."));
}

/**
 * @param {Recording} recording
 * @param {Visit} visit
 */
function runningView(recording, visit) {
  const mayRecord = visit.session.may.includes("record");
  const mayNote =
    visit.session.may.includes("annotate") &&
    visit.study.subjects.some(({ code }) => code === recording.subject);
  const heading = h("h1");
  const elapsed = h("span", { class: "clock", role: "timer" });
  const alert = h("div");
  const devices = h("ul", { class: "devices", "aria-label": "Devices", "aria-live": "polite" });
  const stage = stageView(mayRecord);
  const marks = h("ul", { class: "log marks", tabindex: "0" });
  const messages = h("ul", { class: "log messages", tabindex: "0" });
  const tiles = new Tiles(visit.signal);
  const waves = new Waves(visit.signal);
  const draws = drawsView(`/recordings/${recording.id}`, visit, () => draws.refresh());
  let markNumbers = "";
  const stop = () =>
    ask(
      "Stop the recording?",
      [h("p", {}, "It cannot be continued afterwards.")],
      "Stop and save",
      () => post("/live/stop").then(() => ({ message: "The recording is saved.", warnings: [] })),
      () => undefined,
    );

  let watchdog = 0;
  const awaitingResults = setInterval(draws.refresh, RESULTS_EVERY_MS);
  visit.signal.addEventListener("abort", () => {
    clearTimeout(watchdog);
    clearInterval(awaitingResults);
  });

  /**
   * @param {Frame} frame
   * @param {boolean} whole
   */
  function show(frame, whole) {
    refill(
      heading,
      `Recording ${recording.subject} `,
      frame.devices.some((device) => device.simulated) && simulated(),
    );
    refill(elapsed, clock(frame.elapsed_s));
    refill(devices, ...frame.devices.map(deviceItem));
    refill(
      marks,
      ...frame.marks.map((mark) => h("li", {}, `${clock(mark.time_s)} ${mark.text}`)).reverse(),
    );
    refill(
      messages,
      ...frame.messages
        .map((message) =>
          h("li", {}, `${message.time} ${message.warning ? "Warning: " : ""}${message.text}`),
        )
        .reverse(),
    );
    refill(alert, ...lostData(frame.devices));
    const numbers = frame.marks.map((mark) => mark.number).join();
    if (whole || numbers !== markNumbers) draws.refresh();
    markNumbers = numbers;
    draws.showSince(frame.elapsed_s);
    stage.show(frame);
    tiles.show(frame, whole);
    waves.show(frame, whole);
    clearTimeout(watchdog);
    watchdog = window.setTimeout(() => {
      fill(
        alert,
        error(
          "This page has lost contact with Concord, so nothing here is current. The recording may well be going on.",
        ),
      );
      fill(devices);
      tiles.showStale(frame);
    }, CONTACT_LOST_MS);
  }

  const content = [
    row(
      heading,
      elapsed,
      mayNote && button("Deviation or event", () => askForNote(recording.subject, () => undefined)),
      mayRecord && button("Stop", stop, "danger"),
    ),
    h("div", {}, alert, devices),
    mayRecord && bluetoothView(visit.signal),
    stage.element,
    h("div", { class: "readings" }, tiles.element, waves.element),
    draws.element,
    h(
      "div",
      { class: "columns" },
      card(h("h2", {}, "Marks"), marks),
      card(h("h2", {}, "Messages"), messages),
    ),
    visit.session.may.includes("annotate") && marking(draws.last),
  ];
  return { content, show };
}

/** @param {boolean} mayRecord */
function stageView(mayRecord) {
  const words = h("div", { class: "grow", "aria-live": "polite" });
  const countdown = h("span", { class: "countdown", role: "timer" });
  const limits = h("div", { class: "limits" });
  /** @type {Frame["stage"]} */
  let shown = null;
  const next = button(
    "Next phase",
    onceATap(async () => {
      const phase = shown?.number;
      const leave = () => post("/live/next", { phase });
      if (phase !== shown?.of) await leave();
      else
        ask(
          "End the last phase?",
          [h("p", {}, "That stops the recording, which cannot be continued.")],
          "End and save",
          leave,
          () => undefined,
        );
    }),
  );
  const abort = button("Abort", () =>
    ask(
      "Abort the protocol?",
      [h("p", {}, "The recording goes on.")],
      "Abort the protocol",
      () => post("/live/abort"),
      () => undefined,
    ),
  );
  const element = h(
    "section",
    { class: "card stage", hidden: true },
    words,
    countdown,
    mayRecord && row(next, abort),
    limits,
  );
  /** @param {Frame} frame */
  function show({ stage }) {
    shown = stage;
    element.hidden = !stage;
    if (!stage) return;
    refill(
      words,
      h(
        "p",
        { class: "quiet" },
        `Phase ${stage.number} of ${stage.of}: ${stage.name}, ${stage.ending}`,
      ),
      h("p", { class: "instruction" }, stage.instruction),
    );
    refill(countdown, stage.left_s !== null && clock(Math.ceil(stage.left_s)));
    refill(next, stage.awaits_operator ? "Next phase" : "Skip phase");
    next.classList.toggle("primary", stage.awaits_operator);
    refill(limits, ...stage.limits.map(error));
  }
  return { element, show };
}

/** @param {HTMLElement} lastDraw */
function marking(lastDraw) {
  /** @type {(text: string, ago_s?: number) => Promise<void>} */
  const mark = async (text, ago_s) => toast((await post("/live/marks", { text, ago_s })).message);
  const typed = h("input", {
    name: "text",
    "aria-label": "Text of a mark",
    placeholder: "Other mark; never a name",
    maxlength: "1000",
    autocomplete: "off",
  });
  // What is being described happened when the typing began.
  let began = 0;
  typed.addEventListener("beforeinput", () => {
    if (!typed.value) began = performance.now();
  });
  let lastSent = Number.NEGATIVE_INFINITY;
  const send = button("Mark", async () => {
    const text = typed.value;
    if (!text && performance.now() - lastSent < DOUBLE_TAP_MS) return;
    lastSent = performance.now();
    typed.value = "";
    await mark(text || "mark", text ? (lastSent - began) / 1000 : 0).catch((fault) => {
      typed.value ||= text;
      throw fault;
    });
  });
  const other = h("form", {}, typed, send);
  other.addEventListener("submit", (event) => {
    event.preventDefault();
    send.click();
  });
  // No toast praises a draw, since the protocol may yet find it too early.
  const draw = button(
    "Blood drawn",
    onceATap(() => post("/live/marks", { text: "blood drawn" })),
    "primary",
  );
  const usual = ["Movement", "Sensor adjusted"].map((text) =>
    button(
      text,
      onceATap(() => mark(text.toLowerCase())),
    ),
  );
  return h("div", { class: "row actions" }, lastDraw, draw, ...usual, other);
}

/**
 * A glove often taps twice, which must not skip two phases or mark two draws.
 * @param {() => Promise<unknown>} act
 */
function onceATap(act) {
  let last = Number.NEGATIVE_INFINITY;
  return () => {
    if (performance.now() - last < DOUBLE_TAP_MS) return undefined;
    last = performance.now();
    return act();
  };
}
