package concord.client.people;

import java.time.Instant;
import java.util.Optional;

/**
 * A deviation, an adverse event or another note.
 *
 * @param subject empty for a note on the study as a whole
 */
public record NoteInfo(
    NoteKind kind, Optional<String> subject, Instant time, String user, String text) {}
