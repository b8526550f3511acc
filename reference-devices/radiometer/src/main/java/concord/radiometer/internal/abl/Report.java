package concord.radiometer.internal.abl;

import concord.api.DeviceTime;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a message says about one sample, in either grammar.
 *
 * @param label "Sample #" for a patient's blood
 * @param patientIds like {@code sampleId}, they are matched and never passed on
 * @param specimenWords the components that may say "Arterial" and the like
 * @param errors the analyser's codes for the whole sample
 */
record Report(
    String analyser,
    Optional<DeviceTime> sent,
    String label,
    String number,
    List<String> patientIds,
    String sampleId,
    List<String> specimenWords,
    Optional<DeviceTime> drawn,
    Optional<DeviceTime> completed,
    List<String> errors,
    List<Value> values) {
  static final String PATIENT = "Sample #";

  private static final Pattern ERROR_CODE = Pattern.compile("\\d{1,5}");

  /**
   * One parameter, as it was written.
   *
   * @param origin M measured, C calculated, E estimated, I typed in, D default
   */
  record Value(
      String name,
      String origin,
      String text,
      String unit,
      String flag,
      String status,
      Optional<DeviceTime> analysed,
      List<String> errors) {}

  /**
   * Gives the codes of a comment to the last value or, before the first, to the whole sample. Its
   * words may name a patient.
   */
  void comment(List<String> components) {
    (values.isEmpty() ? errors : values.get(values.size() - 1).errors())
        .addAll(components.stream().takeWhile(ERROR_CODE.asMatchPredicate()).toList());
  }

  Stream<String> ids() {
    return Stream.concat(patientIds.stream(), Stream.of(sampleId));
  }

  /** Empty if the message names nobody. */
  Optional<String> patient() {
    return patientIds.stream().filter(id -> !id.isEmpty()).findFirst();
  }

  /** It is on the first value only. */
  Optional<DeviceTime> analysed() {
    return values.stream()
        .flatMap(value -> value.analysed().stream())
        .findFirst()
        .or(() -> completed);
  }
}
