/** Logging in, by the terminal's link or with an account. */

import { linkKey, logIn } from "./api.js";
import { card, h, note, row } from "./dom.js";
import { button, form, input } from "./forms.js";
import { closeStudy } from "./start.js";

/** @import { Standing } from "./types.js" */

/**
 * @param {Standing} session
 * @param {string | undefined} why
 * @param {() => void} then
 */
export function logInPage(session, why, then) {
  const box = card(
    h("h1", {}, "Log in"),
    why && note(why),
    session.way === "link" &&
      h(
        "p",
        {},
        "Open the link that Concord has printed in its terminal window. Each link lets one browser in.",
      ),
    session.has_accounts && logInForm(then),
    session.way === "password" &&
      !session.has_accounts &&
      h(
        "p",
        {},
        "This study has an approval but no account. Make the first one with 'concord user add'.",
      ),
    session.has_first_page &&
      session.has_study &&
      linkKey() !== null &&
      row(button("Close the study", () => closeStudy(then))),
  );
  box.classList.add("narrow");
  return box;
}

/** @param {() => void} then */
export const logInForm = (then) =>
  form(
    [
      input("User", "user", { required: true, autocomplete: "username", autocapitalize: "none" }),
      input("Password", "password", {
        type: "password",
        required: true,
        autocomplete: "current-password",
      }),
    ],
    {
      "Log in": async (values) => {
        await logIn(values);
        then();
        return undefined;
      },
    },
    false,
  );
