package concord.study.internal.event;

import java.time.Instant;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A moment of a recording that someone, or a protocol, noted. Marks are numbered from 1 in each
 * recording.
 *
 * @param level the gas level that a phase sets, where it sets one
 */
public record Mark(Instant time, Kind kind, String text, @Nullable Double level) {
  private static final Pattern DRAW =
      Pattern.compile("(?i).*\\b(blood[ _-]?draw|drawn|draw blood).*|draw\\b.*");

  /** What a mark means to the analysis. */
  public enum Kind {
    NOTE,
    /** Blood was drawn; a blood gas can be tied to it. */
    DRAW,
    /** The phase that the text names begins, and the one before ends. */
    PHASE,
    /** The operator cut the phase short. */
    SKIP,
    /** A script or another terminal gave the operator's word to end the running phase. */
    NEXT,
    /** A limit of the protocol was passed. */
    LIMIT,
    /** The last phase ends. */
    END,
    /** The protocol was aborted. */
    ABORT;

    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** An operator's own words, which are a draw if they say so. */
  public static Mark typed(Instant time, String text) {
    return new Mark(time, DRAW.matcher(text).matches() ? Kind.DRAW : Kind.NOTE, text, null);
  }
}
