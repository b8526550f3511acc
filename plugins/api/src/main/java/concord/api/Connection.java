package concord.api;

/** How a live connection came about, which tells a decoder what its first bytes can be. */
public enum Connection {
  /** Concord opened a serial port or called the device, so the first message may lack its start. */
  JOINED,
  /** The device called, and starts with a whole message. */
  CALLED,
  /** Messages come in UDP datagrams. Each is whole, and each that is sent becomes one datagram. */
  DATAGRAMS
}
