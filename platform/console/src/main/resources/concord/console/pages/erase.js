/** Erasing a subject's data for good. */

import { post } from "./api.js";
import { h, note } from "./dom.js";
import { check, dialog, form, input } from "./forms.js";

/** @import { Erasure } from "./types.js" */

/**
 * @param {string} code
 * @param {() => void} then
 */
export function askToErase(code, then) {
  const path = `/subjects/${encodeURIComponent(code)}/erasure`;
  dialog(`Erase the data of ${code}`, () =>
    form(
      [
        note("This removes their recordings from the study and its backup. It cannot be undone."),
        input("Reason", "reason", {
          required: true,
          help: "The audit trail keeps it, so write no name.",
        }),
        check("Remove only raw files that may hold names, and keep the values", "names_only"),
        input(`To erase, type ${code}`, "confirm"),
      ],
      {
        "Show what would go": async (values) =>
          described(await post(path, { ...values, confirm: "" }), "Would be removed"),
        "Erase for good": async (values) => {
          if (!values.confirm?.trim())
            throw new Error(`Nothing was erased. To confirm, type ${code}.`);
          const result = described(await post(path, values), "Removed");
          then();
          return result;
        },
      },
    ),
  );
}

/**
 * @param {Erasure} erasure
 * @param {string} removal
 */
function described({ removed, remaining, copies }, removal) {
  /** @type {(title: string, items: string[]) => HTMLElement} */
  const list = (title, items) =>
    h(
      "div",
      {},
      h("strong", {}, title),
      h("ul", {}, ...(items.length > 0 ? items : ["nothing"]).map((item) => h("li", {}, item))),
    );
  return [
    list(removal, removed),
    list("Stays in the study", remaining),
    list("Copies that Concord cannot remove", copies),
  ];
}
