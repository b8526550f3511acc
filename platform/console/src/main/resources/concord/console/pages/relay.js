/** Passes one Bluetooth device's bytes to the recording, and reconnects whenever the link breaks. */

import { post, Refusal } from "./api.js";

/** @import { Characteristic, Radio } from "./web-bluetooth.js" */

const standard = (/** @type {string} */ id) => `0000${id}-0000-1000-8000-00805f9b34fb`;

/** An oximeter that also has the heart-rate service is read as an oximeter alone. */
export const STANDARD_SERVICES = [standard("1822"), standard("180d")];
export const UART_SERVICES = ["6e400001-b5a3-f393-e0a9-e50e24dcca9e"];
const MEASUREMENTS = ["2a5f", "2a5e", "2a37"].map(standard);

const RETRY_MS = 1000;

/** How often an idle relay asks whether there is anything to send to the device. */
const IDLE_MS = 250;

/** The server times bytes by their arrival, so ones that were held up longer are dropped. */
const MAX_DELAY_MS = 2000;
const MAX_POST_BYTES = 16_000;

/** What every link takes in one write. */
const WRITE_BYTES = 20;
const GONE = 410;

export class Relay {
  /** For the page. */
  state = "connecting";
  ended = false;
  #path;
  #uart;
  #radio;
  #key;
  #connection = 0;

  /** @type {{ at: number, bytes: Uint8Array }[]} */
  #queue = [];
  #wake = () => {};

  /**
   * @param {{ name: string, uart: boolean }} port
   * @param {Radio} radio
   * @param {string} key
   */
  constructor(port, radio, key) {
    this.#path = `/live/bluetooth/${port.name}/bytes`;
    this.#uart = port.uart;
    this.#radio = radio;
    this.#key = key;
    radio.addEventListener("gattserverdisconnected", () => this.#wake());
  }

  /** Returns when the recording has ended, or another relay has taken over. */
  async run() {
    while (!this.ended) {
      const listening = new AbortController();
      try {
        await this.#forward(await this.#subscribe(listening.signal));
        this.state = "out of reach; reconnecting";
      } catch (fault) {
        this.#failed(fault);
      }
      listening.abort();
      await post(this.#path, { key: this.#key, lost: true }).catch((fault) => this.#failed(fault));
      if (!this.ended) await new Promise((resume) => setTimeout(resume, RETRY_MS));
    }
    this.#radio.gatt.disconnect();
  }

  /** @param {unknown} fault */
  #failed(fault) {
    this.ended ||= fault instanceof Refusal && fault.status === GONE;
    const reason = fault instanceof Error ? fault.message : String(fault);
    this.state = this.ended ? reason : `reconnecting: ${reason}`;
  }

  /**
   * @param {AbortSignal} signal ends the listening
   * @returns {Promise<Characteristic | undefined>} that to which commands are written
   */
  async #subscribe(signal) {
    await this.#radio.gatt.connect();
    const offered = await this.#radio.gatt.getPrimaryServices();
    const [service] = (this.#uart ? UART_SERVICES : STANDARD_SERVICES).flatMap((uuid) =>
      offered.filter((one) => one.uuid === uuid),
    );
    if (!service) throw new Error("The device lacks the service that its driver reads.");
    const all = await service.getCharacteristics();
    this.#queue = [];
    this.#connection++;
    // Nordic's older documents swap the UART's two ids, so the properties decide.
    for (const source of all.filter(({ uuid, properties }) =>
      this.#uart ? properties.notify : MEASUREMENTS.includes(uuid),
    )) {
      source.addEventListener("characteristicvaluechanged", () => this.#heard(source), { signal });
      await source.startNotifications();
    }
    this.state = `connected to ${this.#radio.name ?? "a device with no name"}`;
    return all.find(
      ({ properties }) => this.#uart && (properties.write || properties.writeWithoutResponse),
    );
  }

  /** @param {Characteristic} source */
  #heard({ uuid, value }) {
    if (!value) return;
    const payload = new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice();
    const line = () => new TextEncoder().encode(`${uuid.slice(4, 8)} ${hex(payload)}\n`);
    this.#queue.push({ at: performance.now(), bytes: this.#uart ? payload : line() });
    this.#wake();
  }

  /** @param {Characteristic | undefined} commands */
  async #forward(commands) {
    while (this.#radio.gatt.connected || this.#queue.length > 0) {
      /** @type {{ send: string }} */
      const { send } = await post(this.#path, {
        key: this.#key,
        connection: this.#connection,
        bytes: this.#takeQueued(),
      });
      if (commands) await write(commands, send);
      if (this.#queue.length === 0) {
        await new Promise((resume) => {
          this.#wake = () => resume(undefined);
          setTimeout(resume, IDLE_MS);
        });
      }
    }
  }

  #takeQueued() {
    const [oldest] = this.#queue;
    if (oldest && performance.now() - oldest.at > MAX_DELAY_MS)
      throw new Error("This page was held up, and data was dropped.");
    let taken = "";
    while (this.#queue[0] && taken.length < 2 * MAX_POST_BYTES) {
      taken += hex(this.#queue[0].bytes);
      this.#queue.shift();
    }
    return taken;
  }
}

/** @param {Uint8Array} bytes */
const hex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

/**
 * @param {Characteristic} target
 * @param {string} digits hexadecimal
 */
async function write(target, digits) {
  const bytes = Uint8Array.from(digits.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
  for (let at = 0; at < bytes.length; at += WRITE_BYTES) {
    const piece = bytes.slice(at, at + WRITE_BYTES);
    await (target.properties.write
      ? target.writeValueWithResponse(piece)
      : target.writeValueWithoutResponse(piece));
  }
}
