/** Shows the page that the address names, or the log-in. */

import { changePassword } from "./accounts.js";
import { followAlerts, hideAlerts } from "./alerts.js";
import { analysisPage } from "./analysis.js";
import { get, keepKey, linkKey, logIn, post } from "./api.js";
import { auditPage } from "./audit.js";
import { calibratePage } from "./calibrate.js";
import { card, error, fill, goTo, h, row } from "./dom.js";
import { exportPage } from "./export.js";
import { button, dialog } from "./forms.js";
import { importPage } from "./import.js";
import { livePage } from "./live.js";
import { logInForm, logInPage } from "./log-in.js";
import { recordingPage } from "./recording.js";
import { reviewPage } from "./review.js";
import { setupPage } from "./setup.js";
import { closeStudy, startPage } from "./start.js";
import { studyPage } from "./study.js";
import { subjectsPage } from "./subjects.js";
import { twoFilesPage } from "./two-files.js";

/** @import { Child } from "./dom.js" */
/** @import { Overview, Permission, Standing, Visit } from "./types.js" */
/** @typedef {{ title: string, draw: (visit: Visit) => Promise<Child[]>, needs?: Permission[], unlisted?: boolean }} Page */

/** @type {Record<string, Page>} A page is offered to a role that has any of the rights that it needs. */
const PAGES = {
  study: { title: "Study", draw: studyPage },
  setup: { title: "Devices", draw: setupPage },
  subjects: { title: "Subjects", draw: subjectsPage },
  live: { title: "Live", draw: livePage },
  import: { title: "Import", draw: importPage, needs: ["record"] },
  review: {
    title: "Review",
    draw: (visit) => (visit.id ? recordingPage(visit) : reviewPage(visit)),
  },
  analysis: { title: "Analysis", draw: analysisPage },
  calibrate: { title: "Calibrate", draw: calibratePage, needs: ["correct"] },
  export: { title: "Export", draw: exportPage, needs: ["export"] },
  audit: { title: "Audit", draw: auditPage },
  files: { title: "Compare two files", draw: ({ signal }) => twoFilesPage(signal), unlisted: true },
};
const ACTIVITY_EVERY_MS = 20_000;

const top = /** @type {HTMLElement} */ (document.getElementById("top"));
const main = /** @type {HTMLElement} */ (document.getElementById("page"));
let leaving = new AbortController();
let loggedIn = false;
let lastActivity = 0;

const reload = () => show();

/** @param {string} [why] the log-in page is shown */
async function show(why) {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  hideAlerts(false);
  try {
    /** @type {Standing} */
    const session = await get("/session");
    if (signal.aborted) return;
    loggedIn = session.user !== null;
    if (!loggedIn) {
      for (const open of document.querySelectorAll("dialog")) open.close();
      showTop("Log in");
      fill(main, logInPage(session, why, reload));
      main.querySelector("input")?.focus();
      return;
    }
    const content = await (session.has_study
      ? pageOfStudy(session, signal)
      : pageWithoutStudy(signal));
    if (signal.aborted) return;
    fill(main, ...content);
    hideAlerts(document.title.startsWith("Live"));
    if (document.activeElement === document.body) main.focus({ preventScroll: true });
  } catch (fault) {
    if (!signal.aborted)
      fill(
        main,
        h("h1", {}, "This page cannot be shown"),
        error(fault),
        row(button("Try again", reload)),
      );
  }
}

function currentAddress() {
  const [path = "", query = ""] = location.hash.slice(2).split("?");
  const [name = "", id = ""] = path.split("/");
  return { name, id, query: new URLSearchParams(query) };
}

/** @param {AbortSignal} signal */
function pageWithoutStudy(signal) {
  const isFiles = currentAddress().name === "files";
  showTop(
    isFiles ? "Compare two files" : "Start",
    h("span", { class: "grow" }),
    isFiles && goTo("Back to the start", "start"),
  );
  return isFiles ? twoFilesPage(signal) : startPage(reload);
}

/**
 * @param {Standing} session
 * @param {AbortSignal} signal
 * @returns {Promise<Child[]>}
 */
async function pageOfStudy(session, signal) {
  const { name, id, query } = currentAddress();
  /** @type {Overview} */
  const study = await get("/study");
  if (signal.aborted) return [];
  const usual = study.devices.length > 0 ? "live" : "study";
  const current = Object.hasOwn(PAGES, name) ? name : usual;
  const page = /** @type {Page} */ (PAGES[current]);
  const isOffered = (/** @type {Page} */ { needs }) =>
    needs?.some((right) => session.may.includes(right)) ?? true;
  const links = Object.entries(PAGES)
    .filter(([, one]) => isOffered(one) && !one.unlisted)
    .map(([key, { title }]) =>
      h("a", { href: `#/${key}`, "aria-current": key === current && "page" }, title),
    );
  showTop(
    page.title,
    h("nav", { "aria-label": "Pages" }, ...links),
    h("span", { class: "title" }, study.title),
    userButton(session),
  );
  return isOffered(page)
    ? page.draw({ study, session, id, query, signal, reload })
    : [
        card(
          h("h1", {}, page.title),
          h("p", {}, `This page is not for your role, ${session.role}.`),
        ),
      ];
}

/**
 * @param {string} title
 * @param {Child[]} parts
 */
function showTop(title, ...parts) {
  document.title = `${title} · Concord`;
  fill(top, h("strong", {}, "Concord"), ...parts);
}

/** @param {Standing} session */
function userButton(session) {
  const mayClose = session.has_first_page && linkKey() !== null;
  if (!session.has_accounts && !mayClose) return null;
  const logOut = async () => {
    await post("/session", {}, "DELETE");
    keepKey(linkKey());
    await show();
  };
  const menu = () =>
    dialog(
      session.role ? `${session.user}, ${session.role}` : "You have not logged in",
      (close) => {
        /** @type {(text: string, act: () => unknown) => HTMLElement} */
        const item = (text, act) =>
          button(text, () => {
            close();
            return act();
          });
        return h(
          "div",
          { class: "outcome" },
          !session.role &&
            session.has_accounts &&
            logInForm(() => {
              close();
              reload();
            }),
          row(
            session.role && item("Log out", logOut),
            session.role && item("Change my password", () => changePassword(reload)),
            mayClose && item("Close the study", () => closeStudy(reload)),
          ),
        );
      },
    );
  if (session.has_accounts) return button(session.role ? `${session.user} ▾` : "Log in", menu);
  return button("Close the study", () => closeStudy(reload));
}

function noteActivity() {
  if (loggedIn && Date.now() - lastActivity > ACTIVITY_EVERY_MS) {
    lastActivity = Date.now();
    post("/activity").catch(() => undefined);
  }
}

addEventListener("hashchange", () => show().then(() => scrollTo(0, 0)));
addEventListener(
  "logged-out",
  () => loggedIn && show("You have been logged out. A running recording goes on."),
);
addEventListener("pointerdown", noteActivity);
addEventListener("keydown", noteActivity);
// A file that misses its box must not replace the page.
for (const type of ["dragover", "drop"])
  addEventListener(
    type,
    (event) => event.target instanceof HTMLInputElement || event.preventDefault(),
  );

const token = new URLSearchParams(location.search).get("token");
history.replaceState(null, "", `/${location.hash}`);
await show(
  token
    ? await logIn({ token }).then(
        () => undefined,
        (fault) => fault.message,
      )
    : undefined,
);
followAlerts();
