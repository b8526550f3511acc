package concord.client.exchange;

import concord.client.common.Request;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Which values leave a study. Those of a subject who has withdrawn never do. */
public final class DataSelection extends Request<DataSelection> {

  private List<String> subjects = List.of();
  private List<String> recordings = List.of();
  private List<String> channels = List.of();
  private Optional<Duration> meansEvery = Optional.empty();
  private boolean meansByPhase;
  private boolean waveforms;

  private DataSelection() {
    super(DataSelection.class);
  }

  /** Every trend value of every finished recording. */
  public static DataSelection all() {
    return new DataSelection();
  }

  /** Only these subjects. */
  public DataSelection withSubjects(List<String> subjects) {
    return with(copy -> copy.subjects = List.copyOf(subjects));
  }

  /** Only these recordings. */
  public DataSelection withRecordings(List<String> recordings) {
    return with(copy -> copy.recordings = List.copyOf(recordings));
  }

  /**
   * Only these channels, such as {@code spo2} or {@code rad8.pulse}. A device's name stands for all
   * of its channels.
   */
  public DataSelection withChannels(List<String> channels) {
    return with(copy -> copy.channels = List.copyOf(channels));
  }

  /** Gives the mean of the good values in each interval of whole seconds, instead of each value. */
  public DataSelection withMeansEvery(Duration meansEvery) {
    require(!meansByPhase, "every", "cannot be given together with means by phase.");
    return with(copy -> copy.meansEvery = Optional.of(meansEvery));
  }

  /** Gives the mean of the good values in each phase, instead of each value. */
  public DataSelection withMeansByPhase(boolean meansByPhase) {
    require(
        !meansByPhase || meansEvery.isEmpty(),
        "every",
        "cannot be given together with an interval.");
    return with(copy -> copy.meansByPhase = meansByPhase);
  }

  /** Includes waveforms. */
  public DataSelection withWaveforms(boolean waveforms) {
    return with(copy -> copy.waveforms = waveforms);
  }

  public List<String> subjects() {
    return subjects;
  }

  public List<String> recordings() {
    return recordings;
  }

  public List<String> channels() {
    return channels;
  }

  public Optional<Duration> meansEvery() {
    return meansEvery;
  }

  public boolean meansByPhase() {
    return meansByPhase;
  }

  public boolean waveforms() {
    return waveforms;
  }
}
