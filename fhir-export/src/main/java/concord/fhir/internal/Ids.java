package concord.fhir.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import concord.api.Channel;
import concord.api.Specimen;
import concord.api.export.AlignedSample;
import concord.api.export.DeviceData;
import concord.api.export.StudyData;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Ids that follow from what a resource stands for, and so are the same in every export of a study.
 */
public record Ids(String study, Map<String, String> enrolledIn) {
  public static final String URIS = "urn:ietf:rfc:3986";

  /**
   * A subject and their values have the same ids at their site as in a study that has merged it.
   */
  public static Ids of(StudyData study) {
    return new Ids(
        study.id(),
        study.subjects().stream()
            .collect(toMap(StudyData.Subject::code, StudyData.Subject::enrolledIn)));
  }

  public static String uri(String id) {
    return "urn:uuid:" + id;
  }

  String home(String subject) {
    return enrolledIn.getOrDefault(subject, study);
  }

  public String researchStudy() {
    return of(study);
  }

  String patient(String subject) {
    return of(home(subject), subject);
  }

  String ofSubject(String type, String subject) {
    return of(study, subject, type);
  }

  String device(DeviceData device) {
    return of(device.recording(), device.name());
  }

  String metric(DeviceData device, Channel channel) {
    return of(device.recording(), device.name(), channel.name());
  }

  /** A corrected blood gas keeps its id, in whichever recording it comes. */
  String observation(DeviceData device, Series series, AlignedSample aligned) {
    Specimen specimen = aligned.sample().specimen();
    return specimen.isPresent()
        ? of(home(device.subject()), specimen.id(), series.channel())
        : observation(series, aligned.index());
  }

  String observation(Series series, long index) {
    return of(series.toString(), String.valueOf(index));
  }

  String provenance(DeviceData device, List<String> targets) {
    return of(String.valueOf(device.run()), String.join(",", targets));
  }

  private static String of(String... parts) {
    return UUID.nameUUIDFromBytes(String.join("/", parts).getBytes(UTF_8)).toString();
  }
}
