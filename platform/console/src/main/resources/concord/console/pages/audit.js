/** The audit trail, newest first, and the check that nothing has changed. */

import { get, post } from "./api.js";
import { card, error, fill, h, note, row, table } from "./dom.js";
import { button, form, input } from "./forms.js";
import { offered } from "./result.js";

/** @import { AuditRow, Verdict } from "./types.js" */

const AT_ONCE = 200;
const SHOWN_CHARACTERS = 160;

export async function auditPage() {
  /** @type {AuditRow[]} */
  const rows = (await /** @type {Promise<AuditRow[]>} */ (get("/audit"))).toReversed();
  const list = h("div", { class: "audit" });
  const search = h("input", {
    type: "search",
    "aria-label": "Search the trail",
    placeholder: "Search by subject, user or words",
  });

  /** @param {number} most */
  function show(most) {
    const found = rows.filter((one) =>
      Object.values(one).join(" ").toLowerCase().includes(search.value.toLowerCase()),
    );
    const cells = found
      .slice(0, most)
      .map((one) => [
        String(one.entry),
        `${one.time.slice(0, 19).replace("T", " ")}\n${one.user}${one.site && ` at ${one.site}`}`,
        `${one.action} ${one.subject}\n${one.recording}`,
        folded(one.old),
        folded(one.new),
        one.reason,
      ]);
    fill(
      list,
      table(["Entry", "When (UTC) and who", "What", "Old", "New", "Why"], cells, "Nothing fits."),
      found.length > most && row(button("Show more", () => show(most + AT_ONCE))),
    );
  }

  search.addEventListener("input", () => show(AT_ONCE));
  show(AT_ONCE);
  const checking = form([input("A head that you kept earlier, if any", "head")], {
    Verify: async (values) => verdict(await post("/verification", values)),
    "Export the trail": async () => offered(await post("/audit/downloads"), "Download"),
  });
  return [h("h1", {}, "Audit trail"), card(checking), card(search, list)];
}

/** @param {string} text */
const folded = (text) =>
  text.length > SHOWN_CHARACTERS
    ? h("details", {}, h("summary", {}, `${text.slice(0, SHOWN_CHARACTERS / 2)}…`), text)
    : text;

/** @param {Verdict} found */
function verdict(found) {
  return [
    found.intact && h("p", {}, `✓ Intact. Keep this head elsewhere: ${found.head}`),
    ...found.damage.map((damage) => error(`Damaged: ${damage}`)),
    ...found.remarks.map(note),
  ];
}
