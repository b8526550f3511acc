package concord.signal.text;

/** What a {@link LineDecoder} feeds. */
public interface LineHandler {

  /** Accepts the line and emits what it holds, or throws before emitting anything. */
  void line(Line line) throws BadLineException;

  /** See {@link concord.api.Decoder#interrupted}. */
  default void interrupted() {}

  /** See {@link concord.api.Decoder#finish}. */
  default void finish() {}
}
