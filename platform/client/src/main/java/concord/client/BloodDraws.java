package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.analysis.internal.annotation.DrawService;
import concord.capture.internal.importing.Importer;
import concord.capture.internal.importing.TypedResults;
import concord.capture.internal.live.RecordingController;
import concord.capture.internal.live.RecordingTask;
import concord.client.internal.mapping.RecordingResults;
import concord.client.internal.runtime.StudyContext;
import concord.client.recording.BloodGas;
import concord.client.recording.MarkInfo;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.Privilege;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One subject's blood gases. A result that is tied to a mark takes that mark's time, in whichever
 * recording it came.
 */
public final class BloodDraws {

  /** The device's name that typed results get, unless the user gives another. */
  public static final String TYPED = "typed";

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

  /** In time order, with those that have come so far in a recording that this program runs. */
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

  /** The same by the numbers of the draws, which count the subject's {@link #marks} from 1. */
  public void tieToDraws(Map<String, Integer> drawOfSample) {
    requireNoNull(drawOfSample);
    context.run(() -> service().tieToDraws(subject, drawOfSample));
  }

  /**
   * Enters a draw's results from a printout, in this user's name, and ties them to its mark. Doing
   * so again replaces them.
   *
   * @param draw its number, from 1
   * @param device the name that the results get, which may be the analyser's
   * @param results by {@code so2}, {@code po2}, {@code pco2} and {@code ph}; a pressure is in mmHg
   *     unless its unit follows it
   */
  public void enter(int draw, String device, Map<String, String> results) {
    requireNoNull(draw, device, results);
    context.run(
        () -> {
          context.study().require(Privilege.ANNOTATE);
          DrawService.Drawn drawn = service().draw(subject, draw);
          String sample = TYPED + "-" + drawn.label();
          new TypedResults(
                  new Importer(context.study(), context.pluginsForDecoding(), context.notices()))
              .enter(
                  subject,
                  device,
                  sample,
                  drawn.mark().time(),
                  results,
                  context.state().recording(drawn.recording()).manifest().origin()
                      == Manifest.Origin.SIMULATION,
                  context.study().now());
          service().tieToDraws(subject, Map.of(sample, draw));
        });
  }

  /**
   * Leaves a specimen's results out, whatever later becomes of its time, and also if it is reported
   * again.
   */
  public void exclude(String sample, String reason) {
    requireNoNull(sample, reason);
    context.run(() -> service().exclude(subject, sample, reason));
  }

  /** Returns a result to the analyser's time. */
  public void untie(String sample) {
    requireNoNull(sample);
    context.run(() -> service().untie(subject, sample));
  }

  private DrawService service() {
    return new DrawService(
        context.study(),
        context
            .shared()
            .running()
            .map(RecordingTask::controller)
            .filter(running -> running.capture().manifest().subject().equals(subject))
            .map(RecordingController::bloodResults)
            .orElse(List.of()));
  }
}
