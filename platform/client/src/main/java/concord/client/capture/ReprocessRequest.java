package concord.client.capture;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Which recordings to decode again from their raw bytes. Unless settings are changed here or an
 * earlier run is named, those now in study.toml are used.
 */
public final class ReprocessRequest extends Request<ReprocessRequest> {

  private List<String> recordings = List.of();
  private List<String> subjects = List.of();
  private List<String> devices = List.of();
  private Map<String, String> settings = Map.of();
  private List<String> unset = List.of();
  private Optional<Integer> fromRun = Optional.empty();
  private Optional<String> reason = Optional.empty();

  private ReprocessRequest() {
    super(ReprocessRequest.class);
  }

  /** Every device of every finished recording. */
  public static ReprocessRequest all() {
    return new ReprocessRequest();
  }

  /** Only these recordings. */
  public ReprocessRequest withRecordings(List<String> recordings) {
    return with(copy -> copy.recordings = List.copyOf(recordings));
  }

  /** Only these subjects' recordings. */
  public ReprocessRequest withSubjects(List<String> subjects) {
    return with(copy -> copy.subjects = List.copyOf(subjects));
  }

  /** Only these devices. */
  public ReprocessRequest withDevices(List<String> devices) {
    return with(copy -> copy.devices = List.copyOf(devices));
  }

  /** Changes these settings of the driver. Paths among them lead from the current folder. */
  public ReprocessRequest withSettings(Map<String, String> settings) {
    requireNoNull(settings);
    return with(copy -> copy.settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings)));
  }

  /** Returns these settings to their defaults. */
  public ReprocessRequest withUnset(List<String> unset) {
    return with(copy -> copy.unset = List.copyOf(unset));
  }

  /** Starts from this run's settings and files, instead of the current run's. */
  public ReprocessRequest withFromRun(int fromRun) {
    return with(copy -> copy.fromRun = Optional.of(fromRun));
  }

  /** Why, for the ledger. A regulated study requires it. */
  public ReprocessRequest withReason(String reason) {
    return with(copy -> copy.reason = Optional.of(reason));
  }

  public List<String> recordings() {
    return recordings;
  }

  public List<String> subjects() {
    return subjects;
  }

  public List<String> devices() {
    return devices;
  }

  public Map<String, String> settings() {
    return settings;
  }

  public List<String> unset() {
    return unset;
  }

  public Optional<Integer> fromRun() {
    return fromRun;
  }

  public Optional<String> reason() {
    return reason;
  }
}
