/** The ethics board's approval. */

import { post } from "./api.js";
import { card, error, h, note, quiet, row } from "./dom.js";
import { ask, button, check, fields, input, lines, many } from "./forms.js";

/** @import { Approval, Visit } from "./types.js" */

/**
 * @param {Approval | null} approval
 * @param {Visit} visit
 */
export function approvalCard(approval, visit) {
  const { study, session } = visit;
  return card(
    row(
      h("h2", {}, "Ethics approval"),
      approval &&
        session.may.includes("govern") &&
        button("Change the approval", () => editApproval(approval, visit)),
    ),
    approval
      ? h("p", {}, `${study.approval}.`)
      : quiet("None is entered, so consent forms are not checked and no log-in is needed."),
    approval &&
      quiet(
        `Consent forms: ${approval.consent_forms.join(", ") || "none"}.${approval.waiver ? " Consent may be waived." : ""}`,
      ),
    study.lapse && error(`${study.lapse}. Nobody may be enrolled or recorded.`),
  );
}

/**
 * @param {Approval | null} old
 * @param {Visit} visit
 */
export function editApproval(old, { reload }) {
  ask(
    old ? "Change the approval" : "Enter the approval",
    [
      !old &&
        note(
          "From then on the study opens only with an account, and consent is checked. That cannot be turned off again.",
        ),
      fields(
        input("Approval number", "number", { value: old?.number, required: true }),
        input("Protocol version", "protocol_version", {
          value: old?.protocol_version,
          required: true,
        }),
        input("Approved on", "approved", { type: "date", value: old?.approved, required: true }),
        input("Last valid day", "expires", {
          type: "date",
          value: old?.expires,
          help: "Empty if it does not expire.",
        }),
      ),
      lines(
        "Approved consent forms",
        "consent_forms",
        old?.consent_forms ?? [],
        "One on each line, such as Form v1.",
      ),
      h(
        "div",
        {},
        check("The board has waived consent", "waiver", old?.waiver),
        check(
          "Leave a withdrawn subject's earlier data out of analyses",
          "exclude_withdrawn",
          old?.exclude_withdrawn,
        ),
        old && check("The approval is suspended", "suspended", old.suspended),
      ),
      old && input("Reason for the change", "reason", { required: true }),
    ],
    "Enter the approval",
    (values) =>
      post("/approval", {
        ...values,
        consent_forms: many(values.consent_forms).map((name) => name.trim()),
      }),
    reload,
  );
}
