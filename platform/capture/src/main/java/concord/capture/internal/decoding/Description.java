package concord.capture.internal.decoding;

import concord.api.Event;
import concord.study.internal.journal.DecodedSink;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers what a decoder says of how it reads its input. */
public final class Description implements DecodedSink {
  private static final int MAX_SENTENCES = 200;

  private final Set<String> sentences = new LinkedHashSet<>();

  @Override
  public void event(Duration arrival, Event event) {
    if (event.kind() == Event.Kind.DESCRIPTION && sentences.size() < MAX_SENTENCES) {
      sentences.add(event.text() + ".");
    }
  }

  public List<String> sentences() {
    return List.copyOf(sentences);
  }
}
