/** The buttons that connect a running recording's Bluetooth devices. */

import { get, post } from "./api.js";
import { card, fill, h, note, refill, row } from "./dom.js";
import { button } from "./forms.js";
import { Relay, STANDARD_SERVICES, UART_SERVICES } from "./relay.js";

/** @typedef {{ name: string, uart: boolean }} BluetoothPort */

const REFRESH_MS = 300;

/**
 * By port. They outlive the page Live, and the log-in, but not this tab.
 * @type {Map<string, Relay>}
 */
const relays = new Map();

addEventListener("beforeunload", (event) => {
  if ([...relays.values()].some((relay) => !relay.ended)) event.preventDefault();
});

/**
 * Empty unless the recording has such a device.
 * @param {AbortSignal} signal
 */
export function bluetoothView(signal) {
  const element = h("div");
  /** @type {Promise<BluetoothPort[]>} */
  const ports = get("/live/bluetooth");
  ports.then(
    (all) => all.length > 0 && fill(element, portsCard(all, signal)),
    // The recording has just ended, and the page will be drawn again.
    () => undefined,
  );
  return element;
}

/**
 * @param {BluetoothPort[]} ports
 * @param {AbortSignal} signal
 */
function portsCard(ports, signal) {
  if (!navigator.bluetooth)
    return note(
      "This browser has no Web Bluetooth. Use Chrome or Edge, or record through the Bluetooth bridge.",
    );
  return card(
    ...ports.map((port) => portRow(port, signal)),
    h("p", { class: "quiet" }, "Keep this tab open: Bluetooth data passes through it."),
  );
}

/**
 * @param {BluetoothPort} port
 * @param {AbortSignal} signal
 */
function portRow(port, signal) {
  const state = h("span", { class: "grow", "aria-live": "polite" });
  const show = () => {
    const relay = relays.get(port.name);
    refill(state, relay && !relay.ended ? relay.state : "not connected from this tab");
  };
  const timer = setInterval(show, REFRESH_MS);
  signal.addEventListener("abort", () => clearInterval(timer));
  show();
  return row(
    h("strong", {}, `Bluetooth ${port.name}`),
    state,
    button(`Connect ${port.name}`, () => connect(port)),
  );
}

/** @param {BluetoothPort} port */
async function connect(port) {
  // Many boards leave the UART's long id out of their advertisement.
  const choice = port.uart
    ? { acceptAllDevices: true, optionalServices: UART_SERVICES }
    : {
        filters: STANDARD_SERVICES.map((service) => ({ services: [service] })),
        optionalServices: STANDARD_SERVICES,
      };
  const radio = await navigator.bluetooth?.requestDevice(choice);
  if (!radio) return;
  /** @type {{ key: string }} */
  const { key } = await post(`/live/bluetooth/${port.name}`);
  const relay = new Relay(port, radio, key);
  relays.set(port.name, relay);
  void relay.run();
}
