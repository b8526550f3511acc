/** The first page of a console that has no study open. */

import { currentKey, get, keepKey, linkKey, post } from "./api.js";
import { card, goTo, h, quiet, row } from "./dom.js";
import { announce, button, fields, form, input, more } from "./forms.js";
import { zoneField } from "./study.js";

/** @import { Start } from "./types.js" */

/** @param {() => void} reload */
export async function startPage(reload) {
  /** @type {Start} */
  const start = await get("/start");
  /** @type {(path: string, values: object, page: string) => Promise<undefined>} */
  const enter = async (path, values, page) => {
    announce(await post(path, values));
    history.replaceState(null, "", `#/${page}`);
    reload();
    return undefined;
  };
  const known = start.studies.map((folder) =>
    button(folder, () => enter("/start/study", { folder }, "study")),
  );
  return [
    h("h1", {}, "What would you like to do?"),
    h(
      "div",
      { class: "columns" },
      card(
        h("h2", {}, "Compare two files"),
        h(
          "p",
          {},
          "Drop a file from the device under test and one from a reference. You get the Bland-Altman plot, the statistics and a report.",
        ),
        row(goTo("Compare two files", "files")),
      ),
      card(
        h("h2", {}, "Try the demo"),
        h(
          "p",
          {},
          "Concord makes a finished study of 12 simulated subjects for you to look around in. That takes about a minute.",
        ),
        form([], { "Make the demo": () => enter("/start/demo", {}, "analysis") }),
      ),
      card(
        h("h2", {}, "Begin a study"),
        form(
          [
            fields(
              input("Title", "title", { required: true, maxlength: "200" }),
              ...zoneField(start.zone),
            ),
            more(
              "Where it is kept",
              false,
              input("Folder", "folder", { help: `If empty, a new folder in ${start.folder}.` }),
            ),
          ],
          { "Begin the study": (values) => enter("/start/new", values, "study") },
        ),
      ),
      card(
        h("h2", {}, "Open a study"),
        known.length > 0 ? row(...known) : quiet(`There is no study in ${start.folder} yet.`),
        form([input("A study's folder elsewhere", "folder", { required: true })], {
          "Open the study": (values) => enter("/start/study", values, "study"),
        }),
      ),
    ),
  ];
}

/**
 * Only the key of the terminal's link may do this, whichever account its user is in.
 * @param {() => void} then
 */
export async function closeStudy(then) {
  const own = currentKey();
  keepKey(linkKey());
  await post("/start/study", {}, "DELETE").catch((fault) => {
    keepKey(own);
    throw fault;
  });
  history.replaceState(null, "", "#/start");
  then();
}
