package concord.client.recording;

import java.time.Instant;

/**
 * A moment of a recording that someone, or a protocol, noted.
 *
 * @param number counted from 1 in each recording
 */
public record MarkInfo(String recording, int number, Instant time, Kind kind, String text) {
  /** What a mark means to the analysis. */
  public enum Kind {
    NOTE,
    /** Blood was drawn, and a blood gas can be tied to the mark. */
    DRAW,
    /** The phase that the text names begins. */
    PHASE,
    /** The operator cut a phase short. */
    SKIP,
    /** Another program asked for the next phase. */
    NEXT,
    /** A limit of the protocol was passed. */
    LIMIT,
    /** The last phase ends. */
    END,
    /** The protocol was aborted. */
    ABORT
  }
}
