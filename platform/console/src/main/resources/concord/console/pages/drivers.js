/** Form fields that are drawn from a driver's declaration. */

import { input, select } from "./forms.js";

/** @import { Driver, Fields, Setting } from "./types.js" */

/**
 * @param {Driver[]} drivers
 * @param {string | undefined} chosen
 * @param {string} whenNone
 */
export function driverField(drivers, chosen, whenNone) {
  /** @type {[string, string][]} */
  const titles = drivers.map(({ id, title }) => [id, title]);
  return select(
    "Kind of device or file",
    "driver",
    [["", whenNone], ...titles.sort((one, other) => one[1].localeCompare(other[1]))],
    chosen,
  );
}

/**
 * @param {Setting} setting
 * @param {Fields} keys
 */
export function settingField({ key, type, help, choices, by_default, required }, keys) {
  const words = key.replace(/_s$/, ", s").replace(/_hz$/, ", Hz").replaceAll("_", " ");
  const label = words.charAt(0).toUpperCase() + words.slice(1) + (required ? " (needed)" : "");
  if (type === "choice" || type === "flag") {
    return select(
      label,
      key,
      [
        ["", by_default ? `${by_default} (usual)` : ""],
        ...(type === "flag" ? ["true", "false"] : choices),
      ],
      keys[key],
      help,
    );
  }
  if (type === "mapping") {
    const parts = Object.entries(keys).filter(([name]) => name.startsWith(`${key}.`));
    return input(label, key, {
      value: parts.map(([name, value]) => `${name.slice(key.length + 1)} = ${value}`).join("; "),
      placeholder: "name = value; name = value",
      // The help shows the syntax of study.toml, and this field needs neither braces nor quotes.
      help: help.replace(/\{ (.*?) }/g, (_, pairs) =>
        pairs.replaceAll('"', "").replaceAll(", ", "; "),
      ),
    });
  }
  return input(label, key, {
    value: keys[key],
    placeholder: by_default,
    inputmode: (type === "number" || type === "integer") && "decimal",
    help,
  });
}

/** A semicolon that no "name =" follows is part of a value, as in the column "SpO2; mean". */
const BETWEEN_PAIRS = /;(?=\s*(?:[\w-]+\s*=|$))/;

/**
 * The device's whole table: what the form shows, over any other keys that it had.
 * @param {Fields} values
 * @param {Fields} before
 * @param {Driver[]} drivers
 * @returns {Fields}
 */
export function tableOf({ name: _name, ...values }, before, drivers) {
  const keys = {
    ...Object.fromEntries(Object.entries(before).filter(([key]) => !key.includes("."))),
    ...values,
  };
  for (const { key, type } of drivers.find((driver) => driver.id === values.driver)?.settings ??
    []) {
    if (type !== "mapping") continue;
    for (const part of (values[key] ?? "").split(BETWEEN_PAIRS).filter((text) => text.trim())) {
      const [name = "", ...value] = part.split("=");
      keys[`${key}.${name.trim()}`] = value.join("=").trim();
    }
    delete keys[key];
  }
  return keys;
}
