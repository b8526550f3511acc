/** Logs in, and shows the page that the address names. */

import { followAlerts, hideAlerts } from "./alerts.js";
import { get, keepKey, post } from "./api.js";
import { auditPage } from "./audit.js";
import { card, error, fill, h, note } from "./dom.js";
import { button, form, input } from "./forms.js";
import { livePage } from "./live.js";
import { recordingPage } from "./recording.js";
import { reviewPage } from "./review.js";
import { setupPage } from "./setup.js";
import { subjectsPage } from "./subjects.js";

/** @import { Child } from "./dom.js" */
/** @import { Overview, Standing, Visit } from "./types.js" */

/** @type {Record<string, [string, (visit: Visit) => Promise<Child[]>]>} */
const PAGES = {
  setup: ["Set-up", setupPage],
  subjects: ["Subjects", subjectsPage],
  live: ["Live", livePage],
  review: ["Review", (visit) => (visit.id ? recordingPage(visit) : reviewPage(visit))],
  audit: ["Audit", auditPage],
};
const ACTIVITY_EVERY_MS = 20_000;

const top = /** @type {HTMLElement} */ (document.getElementById("top"));
const main = /** @type {HTMLElement} */ (document.getElementById("page"));
let leaving = new AbortController();
let loggedIn = false;
let lastActivity = 0;

/** @param {string} [why] the log-in page is shown */
async function show(why) {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  hideAlerts(false);
  try {
    /** @type {Standing} */
    const session = await get("/session");
    loggedIn = session.user !== null;
    if (!loggedIn) return showLogIn(session, why);
    const [name = "", id = ""] = location.hash.slice(2).split("/");
    const current = name in PAGES ? name : "live";
    /** @type {Overview} */
    const study = await get("/study");
    showTop(study, session, current);
    const content = await PAGES[current]?.[1]({ study, session, id, signal, reload: () => show() });
    if (signal.aborted) return;
    fill(main, ...(content ?? []));
    hideAlerts(current === "live");
    if (document.activeElement === document.body) main.focus({ preventScroll: true });
  } catch (fault) {
    if (!signal.aborted)
      fill(
        main,
        error(fault),
        button("Try again", () => show()),
      );
  }
}

/**
 * @param {Overview} study
 * @param {Standing} session
 * @param {string} current
 */
function showTop(study, session, current) {
  document.title = `${PAGES[current]?.[0]} · Concord`;
  const links = Object.entries(PAGES).map(([name, [title]]) =>
    h("a", { href: `#/${name}`, "aria-current": name === current && "page" }, title),
  );
  const logOut = async () => {
    await post("/session", {}, "DELETE");
    keepKey(null);
    await show();
  };
  fill(
    top,
    h("strong", {}, "Concord"),
    h("nav", { "aria-label": "Pages" }, ...links),
    h("span", { class: "title" }, study.title),
    h("small", {}, "Research only; no patient monitor"),
    session.role && button(`Log out ${session.user}`, logOut),
  );
}

/**
 * @param {Standing} session
 * @param {string} [why]
 */
function showLogIn(session, why) {
  for (const open of document.querySelectorAll("dialog")) open.close();
  const credentials = [
    input("User", "user", { required: true, autocomplete: "username", autocapitalize: "none" }),
    input("Password", "password", {
      type: "password",
      required: true,
      autocomplete: "current-password",
    }),
  ];
  const way =
    session.way === "link"
      ? h(
          "p",
          {},
          "Open the link that Concord has printed in its terminal. Each link lets one browser in.",
        )
      : form(
          credentials,
          {
            "Log in": (values) =>
              logIn(values)
                .then(() => show())
                .then(() => undefined),
          },
          false,
        );
  const box = card(h("h1", {}, "Log in"), why && note(why), way);
  box.classList.add("narrow");
  fill(top, h("strong", {}, "Concord"));
  fill(main, box);
  main.querySelector("input")?.focus();
}

/** @param {object} credentials */
async function logIn(credentials) {
  /** @type {{ key: string }} */
  const answer = await post("/session", credentials);
  keepKey(answer.key);
}

function noteActivity() {
  if (loggedIn && Date.now() - lastActivity > ACTIVITY_EVERY_MS) {
    lastActivity = Date.now();
    post("/activity").catch(() => undefined);
  }
}

addEventListener("hashchange", () => show());
addEventListener(
  "logged-out",
  () => loggedIn && show("You have been logged out. A running recording goes on."),
);
addEventListener("pointerdown", noteActivity);
addEventListener("keydown", noteActivity);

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
