package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.analysis.internal.annotation.DrawService;
import concord.client.internal.mapping.RecordingResults;
import concord.client.internal.runtime.StudyContext;
import concord.client.recording.BloodGas;
import concord.client.recording.MarkInfo;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One subject's blood gases. A result that is tied to a mark takes that mark's time, in whichever
 * recording it came.
 */
public final class BloodDraws {
  private final StudyContext context;
  private final String subject;

  BloodDraws(StudyContext context, String subject) {
    this.context = context;
    this.subject = subject;
  }

  /** The marks at which blood was drawn, in time order. */
  public List<MarkInfo> marks() {
    return context.call(
        () ->
            service().marks(context.state(), subject).stream()
                .map(RecordingResults::mark)
                .toList());
  }

  /** In time order. */
  public List<BloodGas> results() {
    return context.call(
        () ->
            service().results(context.state(), subject).stream()
                .map(
                    result ->
                        new BloodGas(
                            result.name(),
                            result.time(),
                            result.samples(),
                            result.tiedTo().map(RecordingResults::mark)))
                .toList());
  }

  /** Ties each of the analyser's sample numbers to a mark's number. All are tied, or none. */
  public void tie(Map<String, Integer> markOfSample) {
    requireNoNull(markOfSample);
    context.run(() -> service().tie(subject, Optional.empty(), markOfSample));
  }

  /** The same with the marks of one recording, where several have marks of those numbers. */
  public void tie(String recording, Map<String, Integer> markOfSample) {
    requireNoNull(recording, markOfSample);
    context.run(() -> service().tie(subject, Optional.of(recording), markOfSample));
  }

  /**
   * Ties the remaining results to the remaining marks, first to first, if there are as many.
   * Returns how many.
   */
  public int tieInOrder() {
    return context.call(() -> service().tieInOrder(subject));
  }

  /** Returns a result to the analyser's time. */
  public void untie(String sample) {
    requireNoNull(sample);
    context.run(() -> service().untie(subject, sample));
  }

  private DrawService service() {
    return new DrawService(context.study());
  }
}
