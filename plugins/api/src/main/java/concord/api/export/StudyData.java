package concord.api.export;

import static java.util.stream.Collectors.groupingBy;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The recordings of a study that were chosen for export. It holds no raw bytes, no names of
 * subjects, and nobody who has withdrawn.
 */
public interface StudyData {
  /** Unique across machines, and never changed. */
  String id();

  String title();

  /** That of the times shown to the study's users. */
  ZoneId zone();

  Optional<Approval> approval();

  /** Those of whom there are devices. */
  List<Subject> subjects();

  /** In the order in which they entered the study. */
  List<DeviceData> devices();

  /** The same, with those of each recording together. */
  default List<List<DeviceData>> recordings() {
    return List.copyOf(
        devices().stream()
            .collect(groupingBy(DeviceData::recording, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  /** False if the user chose particular recordings, so that its subjects may have others. */
  default boolean hasEveryRecording() {
    return true;
  }

  /** The codes that the study gives a channel, in place of an exporter's own; mostly none. */
  List<Code> codes(String device, String channel);

  /** An ethics board's approval. */
  interface Approval {
    String number();

    String protocolVersion();

    boolean suspended();
  }

  /** A person, known by a code. */
  interface Subject {
    String code();

    /** The id of the study that enrolled them, which differs from this one's after a merge. */
    String enrolledIn();

    /** The one that was last signed; empty under a waiver. */
    Optional<String> consentForm();

    LocalDate consentDate();

    Optional<LocalDate> consentExpiry();

    /** Such as sex or skin tone. */
    Map<String, String> attributes();
  }

  /** A code and the URI of its system. */
  record Code(String system, String code) {}
}
