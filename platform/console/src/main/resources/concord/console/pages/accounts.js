/** Personal accounts and their passwords. */

import { logIn, post } from "./api.js";
import { card, h, quiet, row, table } from "./dom.js";
import { ask, button, check, fields, input, select } from "./forms.js";

/** @import { Account, Fields, Visit } from "./types.js" */

/** @type {[string, string][]} */
const ROLES = [
  ["operator", "Operator: enrols, records and signs"],
  ["analyst", "Analyst: excludes, analyses and exports"],
  ["monitor", "Monitor: only reads"],
  ["investigator", "Investigator: may do everything"],
];

/**
 * @param {Account[]} accounts
 * @param {Visit} visit
 */
export function accountsCard(accounts, visit) {
  const { session, reload } = visit;
  const may = session.may.includes("manage_accounts");
  const rows = accounts.map((account) => [
    `${account.full_name}\n${account.name}`,
    [account.role, account.disabled && "disabled", account.locked && "locked"]
      .filter(Boolean)
      .join(", "),
    may &&
      row(
        button("Change", () => change(account, reload)),
        account.name !== session.user && button("Reset password", () => reset(account, reload)),
      ),
  ]);
  return card(
    row(
      h("h2", {}, "Accounts"),
      may && accounts.length > 0 && button("Add an account", () => addAccount(false, visit)),
    ),
    accounts.length > 0 ? table(["Person", "Role", ""], rows, "") : quiet("There is none yet."),
  );
}

/**
 * @param {boolean} isFirst which is an investigator's, and is logged in to at once
 * @param {Visit} visit
 */
export function addAccount(isFirst, { reload }) {
  ask(
    isFirst ? "The investigator's account" : "Add an account",
    [
      fields(
        input("Full name", "full_name", { required: true, help: "Signatures show it." }),
        input("User name", "name", {
          required: true,
          autocapitalize: "none",
          help: "Small letters and digits.",
        }),
      ),
      !isFirst && select("Role", "role", ROLES),
      newPassword(),
      isFirst && quiet("Keep this password safe. Only another investigator can reset it."),
    ],
    "Add the account",
    async (values) => {
      const done = await post("/accounts", { role: "investigator", ...confirmed(values) });
      if (isFirst)
        await logIn({ user: values.name?.trim() ?? "", password: values.password ?? "" });
      return done;
    },
    reload,
  );
}

/** @param {() => void} then */
export function changePassword(then) {
  ask(
    "Change my password",
    [
      input("Present password", "old_password", { type: "password", required: true }),
      newPassword(),
    ],
    "Change it",
    (values) => post("/password", confirmed(values)),
    then,
  );
}

/**
 * @param {Account} account
 * @param {() => void} then
 */
function change(account, then) {
  ask(
    `The account ${account.name}`,
    [
      select("Role", "role", ROLES, account.role),
      check("Disabled", "disabled", account.disabled),
      account.locked && check("Unlock it now", "unlock", true),
      input("Reason", "reason"),
    ],
    "Save",
    ({ role, disabled = "false", ...values }) =>
      post(`/accounts/${account.name}`, {
        ...values,
        ...(role !== account.role && { role }),
        ...(disabled !== String(account.disabled) && { disabled }),
      }),
    then,
  );
}

/**
 * @param {Account} account
 * @param {() => void} then
 */
function reset({ name }, then) {
  ask(
    `A new password for ${name}`,
    [newPassword(), input("Reason", "reason")],
    "Set it",
    (values) => post(`/accounts/${name}/password`, confirmed(values)),
    then,
  );
}

const newPassword = () =>
  fields(
    input("New password", "password", {
      type: "password",
      required: true,
      autocomplete: "new-password",
    }),
    input("The same again", "again", {
      type: "password",
      required: true,
      autocomplete: "new-password",
    }),
  );

/** @param {Fields} values */
function confirmed({ again, ...values }) {
  if (again !== values.password) throw new Error("The two passwords differ. Type them again.");
  return values;
}
