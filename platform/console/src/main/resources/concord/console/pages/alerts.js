/** The strip that shows a running recording and its warnings on every page, a locked one included. */

import { currentKey, get, Refusal } from "./api.js";
import { error, fill, h, refill, simulated } from "./dom.js";
import { clock } from "./format.js";
import { deviceItem, lostData } from "./status.js";

/** @import { Alerts } from "./types.js" */

const EVERY_MS = 1000;
const LONGEST_WAIT_MS = 4000;

const strip = /** @type {HTMLElement} */ (document.getElementById("alerts"));
const state = h("a", { href: "#/live" });
const warnings = h("div", { class: "warnings", "aria-live": "assertive" });

export async function followAlerts() {
  /** @type {string | null} */
  let refused = null;
  while (true) {
    const key = currentKey();
    if (key === null || key === refused) showLoss("Log in to see its warnings.");
    else
      try {
        /** @type {Alerts} */
        const alerts = await get("/live/alerts", undefined, AbortSignal.timeout(LONGEST_WAIT_MS));
        // An answer that crossed a new log-in must not lock that.
        if (key === currentKey()) show(alerts);
      } catch (fault) {
        if (fault instanceof Refusal && fault.status === 401) refused = key;
        else showLoss("This page has lost contact with Concord, so it cannot show warnings.");
      }
    await new Promise((resume) => setTimeout(resume, EVERY_MS));
  }
}

/**
 * The page Live shows all of this itself.
 * @param {boolean} hidden
 */
export function hideAlerts(hidden) {
  strip.hidden = hidden;
}

/** @param {Alerts} alerts */
function show(alerts) {
  if (alerts.locked) dispatchEvent(new Event("logged-out"));
  if (!alerts.running) return fill(strip);
  refill(
    state,
    `A recording is running: ${clock(alerts.elapsed_s)} `,
    alerts.simulated && simulated(),
  );
  refill(
    warnings,
    alerts.troubled.length > 0 && h("ul", { class: "devices" }, ...alerts.troubled.map(deviceItem)),
    ...lostData(alerts.troubled),
    ...alerts.limits.map(error),
  );
  if (!strip.hasChildNodes()) fill(strip, state, warnings);
}

/**
 * Shows only if a recording ran when the page last knew.
 * @param {string} why
 */
function showLoss(why) {
  refill(state, "A recording was running");
  refill(warnings, error(why));
}
