/** The study's devices, and a form for each that is drawn from its driver's declaration. */

import { get, post } from "./api.js";
import { card, fill, h, note, row, simulated, table, toast } from "./dom.js";
import { driverField, settingField, tableOf } from "./drivers.js";
import { number } from "./format.js";
import { ask, button, dialog, fields, form, input, select } from "./forms.js";
import { deviceItem } from "./status.js";

/** @import { Device, DeviceTable, Driver, Fields, Port, Visit } from "./types.js" */

/** @param {Visit} visit */
export async function setupPage({ session, reload }) {
  /** @type {[DeviceTable[], Driver[]]} */
  const [devices, drivers] = await Promise.all([get("/devices"), get("/drivers")]);
  const may = session.may.includes("record");
  const rows = devices.map((device) => {
    const { driver, port, ...settings } = device.keys;
    const remove = () =>
      ask(
        `Remove ${device.name}?`,
        [h("p", {}, "Its recordings stay.")],
        "Remove it",
        () => post(`/devices/${device.name}`, {}, "DELETE"),
        reload,
      );
    return [
      h("strong", {}, device.name),
      drivers.find(({ id }) => id === driver)?.title ?? driver,
      port ?? "none; filled by import",
      Object.entries(settings)
        .map(([key, value]) => `${key} = ${value}`)
        .join("\n"),
      may &&
        row(
          button("Edit or try", () => edit(device, devices, reload)),
          button("Remove", remove, "danger"),
        ),
    ];
  });
  return [
    row(
      h("h1", {}, "Devices"),
      may && button("Add a device", () => edit({ name: "", keys: {} }, devices, reload), "primary"),
    ),
    card(
      table(
        ["Name", "Kind", "Port", "Settings", ""],
        rows,
        "The study has no device yet. Add the sensor under test, and its reference.",
      ),
    ),
  ];
}

/**
 * @param {DeviceTable} device
 * @param {DeviceTable[]} others
 * @param {() => void} saved
 */
async function edit(device, others, saved) {
  /** @type {[Driver[], Port[]]} */
  const [drivers, ports] = await Promise.all([get("/drivers"), get("/ports")]);
  const known = h(
    "datalist",
    { id: "ports" },
    ...ports.map((port) => h("option", { value: port.stable_name || port.name }, port.description)),
  );
  const content = h("div");
  let shown = device;
  // This field stays while the others are drawn again, so that it can be searched by typing.
  const choice = driverField(drivers, device.keys.driver, "Choose, or probe the port");
  const kind = /** @type {HTMLSelectElement} */ (choice.querySelector("select"));
  kind.addEventListener("change", () => {
    const {
      name = "",
      port = "",
      role = "",
      site = "",
    } = Object.fromEntries(
      [...new FormData(kind.form ?? undefined)].map(([key, value]) => [key, String(value)]),
    );
    draw({ name, keys: { driver: kind.value, port, role, site } });
  });

  /** @param {DeviceTable} table */
  function draw(table) {
    shown = table;
    const driver = drivers.find((one) => one.id === table.keys.driver);
    kind.value = driver?.id ?? "";
    fill(
      content,
      known,
      fields(
        input("Port", "port", {
          value: table.keys.port,
          list: "ports",
          help: "A serial port, tcp://host:port, udp://host:port, listen://:port or bluetooth://name. Empty for files.",
        }),
        input("Name", "name", {
          value: table.name,
          readonly: Boolean(device.name),
          help: "Such as rad8.",
        }),
        driver &&
          input("Baud rate", "baud", {
            type: "number",
            value: table.keys.baud,
            placeholder: String(driver.baud),
          }),
        driver &&
          select(
            "Role",
            "role",
            [["", `${driver.role} (usual)`], "sensor", "reference"],
            table.keys.role,
          ),
        driver && input("Body site", "site", { value: table.keys.site }),
      ),
      driver && commandFields(table.keys),
      driver &&
        driver.settings.length > 0 &&
        h(
          "details",
          { open: driver.settings.some((setting) => setting.required) },
          h("summary", {}, "Settings"),
          fields(...driver.settings.map((setting) => settingField(setting, table.keys))),
        ),
    );
  }

  /**
   * @param {Fields} values
   * @param {boolean} send whether drivers may send their requests
   */
  async function probe(values, send) {
    /** @type {DeviceTable[]} */
    const heard = await post("/probe", { port: values.port, send });
    const typed = tableOf(values, shown.keys, drivers);
    const isFree = (/** @type {DeviceTable} */ one) =>
      !others.some(
        (other) =>
          other.name !== device.name &&
          other.keys.port === values.port &&
          other.keys.tag === one.keys.tag,
      );
    const found =
      heard.find((one) => typed.tag && one.keys.tag === typed.tag) ??
      heard.find(isFree) ??
      heard[0];
    if (found) {
      const { role = "", site = "" } = typed;
      const kept = found.keys.driver === typed.driver ? typed : { role, site };
      draw({ name: values.name || found.name, keys: { ...kept, ...found.keys } });
    }
    return [
      h(
        "p",
        {},
        `Heard ${heard.map((one) => one.keys.driver).join(" and ")}. The form now has its settings.`,
      ),
    ];
  }

  draw(device);
  dialog(device.name || "Add a device", (close) =>
    form([choice, content], {
      Save: async (values) => {
        if (!values.name || !values.driver)
          throw new Error("Choose the kind of device, and give it a name.");
        if (!device.name && others.some((other) => other.name === values.name))
          throw new Error(`There is already a device ${values.name}.`);
        toast(
          (
            await post(`/devices/${encodeURIComponent(values.name)}`, {
              keys: tableOf(values, shown.keys, drivers),
            })
          ).message,
        );
        close();
        saved();
        return undefined;
      },
      "Probe the port": (values) => probe(values, false),
      "Probe and send requests": (values) => probe(values, true),
      "See values": async (values) =>
        preview(
          await post("/preview", {
            name: values.name || "trial",
            keys: tableOf(values, shown.keys, drivers),
          }),
        ),
    }),
  );
}

/** @param {Fields} keys */
function commandFields(keys) {
  // A field cannot hold a control character, so it shows the escape that stands for it.
  const escaped = (/** @type {string | undefined} */ text) =>
    text?.replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  return h(
    "details",
    { open: Boolean(keys.send ?? keys.poll) },
    h("summary", {}, "Commands and flow control"),
    fields(
      input("Send on connecting", "send", {
        value: escaped(keys.send),
        placeholder: "such as start\\n",
      }),
      input("Poll with", "poll", { value: escaped(keys.poll) }),
      input("Seconds between polls", "poll_s", { value: keys.poll_s, placeholder: "1" }),
      select(
        "Flow control",
        "flow_control",
        [["", "The driver's usual"], "none", "rts-cts", "xon-xoff"],
        keys.flow_control,
      ),
    ),
  );
}

/** @param {{ device: Device, warnings: string[] }} result */
function preview({ device, warnings }) {
  const figures = device.latest
    .slice(0, 6)
    .map((one) =>
      h(
        "div",
        {},
        h("dt", {}, one.channel),
        h("dd", {}, `${number(one.value)}${one.quality === "questionable" ? "?" : ""} ${one.unit}`),
      ),
    );
  return [
    row(
      h("ul", { class: "devices" }, deviceItem(device)),
      `${device.lines} lines read, ${device.skipped} skipped. Nothing was stored.`,
      device.simulated && simulated(),
    ),
    h("dl", { class: "figures" }, ...figures),
    ...warnings.map(note),
  ];
}
