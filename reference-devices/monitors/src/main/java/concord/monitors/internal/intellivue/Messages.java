package concord.monitors.internal.intellivue;

import java.nio.ByteBuffer;
import java.util.HexFormat;

/** The kinds of message, and the host's requests. All is big-endian. */
final class Messages {
  // The first byte of a message.
  static final int RELEASE = 0x09;
  static final int RELEASED = 0x0a;
  static final int REFUSED = 0x0c;
  static final int ASSOCIATE = 0x0d;
  static final int ACCEPTED = 0x0e;
  static final int ABORTED = 0x19;
  static final int DATA = 0xe1;

  // The operations of a data message.
  static final int REQUEST = 1;
  static final int RESULT = 2;
  static final int PARTIAL_RESULT = 5;

  // Its commands.
  static final int EVENT = 1;
  static final int SET = 5;
  static final int ACTION = 7;

  // The actions.
  static final int PERIODIC_POLL = 0xf13b;
  static final int SINGLE_POLL = 0x0c16;

  // The classes of object. That of the patient's details is never polled.
  static final int NUMERICS = 0x0006;
  static final int WAVES = 0x0009;
  static final int SYSTEM = 0x0021;

  static final int TICKS_PER_SECOND = 8000;

  /** The monitor itself, as an object: its class, context and handle. */
  static final String MONITOR = "002100000000";

  private static final String ASSOCIATION =
      "0dec0508130100160102800014020002c1dc3180a0808001010000a280a003000001a48030800201"
          + "01060452010001308006025101000000003080020102060c2a8648ce14020100000001013080060c"
          + "2a8648ce140201000000020100000000000061803080020101a0806080a180060c2a8648ce140201"
          + "00000003010000be802880060c2a8648ce1402010000000101020102814880000000400000000000"
          + "00008000000020000000000000000001002c00010028800000000004e20000003000000030000000"
          + "0000600000000001000cf00100088c0000000000000000000000000000000000000000000000";
  private static final int POLL_PERIOD_AT = 186;
  private static final int MESSAGE_SIZES_AT = 190;

  /** The most that a serial line allows. */
  private static final int MAX_MESSAGE_BYTES = 1000;

  private static final int ALL_ATTRIBUTES = 0;
  private static final int OBSERVED_VALUES = 0x0803;

  /** A poll outlasts the time until it is renewed. */
  private static final int POLL_TICKS = 60_000;

  private Messages() {}

  /** A short poll period makes the monitor end a lost association after 10 s. */
  static byte[] associate() {
    return ByteBuffer.wrap(bytes(ASSOCIATION))
        .putInt(POLL_PERIOD_AT, TICKS_PER_SECOND)
        .putInt(MESSAGE_SIZES_AT, MAX_MESSAGE_BYTES)
        .putInt(MESSAGE_SIZES_AT + 4, MAX_MESSAGE_BYTES)
        .array();
  }

  static byte[] release() {
    return bytes("0918c11661803080020101a08062808001000000000000000000");
  }

  /** The answer to the event with which a monitor introduces itself. */
  static byte[] confirm(int id) {
    return data(RESULT, id, EVENT, MONITOR + "000000000d060000");
  }

  static byte[] pollNumerics(boolean withLabels) {
    return periodicPoll(2, NUMERICS, withLabels ? ALL_ATTRIBUTES : OBSERVED_VALUES);
  }

  static byte[] pollWaves() {
    return periodicPoll(0x03ee, WAVES, ALL_ATTRIBUTES);
  }

  /** Asks for the clock and the mode. */
  static byte[] pollSystem() {
    return data(REQUEST, 0x03fa, ACTION, action(SINGLE_POLL, "000000010021080a"));
  }

  /** Chooses pleth and CO2. */
  static byte[] chooseWaves() {
    return data(
        REQUEST,
        0x03ef,
        SET,
        MONITOR
            + "00000000"
            + "0001"
            + sized("0000f23a" + sized("0002" + sized("00024bb4" + "000250ac"))));
  }

  private static byte[] periodicPoll(int id, int objectClass, int group) {
    return data(
        REQUEST,
        id,
        ACTION,
        action(
            PERIODIC_POLL,
            "00000001%04x%04x0001".formatted(objectClass, group)
                + sized("f13e" + sized("%08x".formatted(POLL_TICKS)))));
  }

  private static String action(int action, String hex) {
    return MONITOR + "00000000%04x".formatted(action) + sized(hex);
  }

  /** A data message, whose contents are given in hexadecimal. */
  static byte[] data(int operation, int id, int command, String hex) {
    return bytes(
        "e1000002%04x".formatted(operation)
            + sized("%04x%04x".formatted(id, command) + sized(hex)));
  }

  /** Hexadecimal bytes with their length before them. */
  static String sized(String hex) {
    return "%04x".formatted(hex.length() / 2) + hex;
  }

  private static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex);
  }
}
