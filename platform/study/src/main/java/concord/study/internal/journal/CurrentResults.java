package concord.study.internal.journal;

import concord.api.Sample;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds, among the reports of each specimen in one run, the sample of each channel that counts. */
public final class CurrentResults implements DecodedSink {
  private final Map<List<String>, Numbered> current = new LinkedHashMap<>();
  private long count;

  private record Numbered(long number, Sample sample) {}

  @Override
  public void sample(Duration arrival, Sample sample) {
    if (sample.specimen().isPresent()) {
      current.merge(
          key(sample),
          new Numbered(count++, sample),
          (earlier, later) ->
              earlier.sample().specimen().revision() > sample.specimen().revision()
                  ? earlier
                  : later);
    }
  }

  /** Whether the sample counts that was so-manyth, from 0, of those with a specimen. */
  public boolean counts(long number, Sample sample) {
    Numbered found = current.get(key(sample));
    return found != null && found.number() == number;
  }

  public List<Sample> samples() {
    return current.values().stream().map(Numbered::sample).toList();
  }

  public long replaced() {
    return count - current.size();
  }

  private static List<String> key(Sample sample) {
    return List.of(sample.specimen().id(), sample.channel().name());
  }
}
