package concord.fhir.internal.reading;

import concord.api.Attachment;
import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a whole file of Observations, since a later one may correct an earlier one. */
final class ObservationDecoder implements Decoder {
  private static final int MAX_BYTES = 32 << 20;

  private final Settings settings;
  private final Output output;
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();

  /** Two results that differ for one moment and channel cannot both be right. */
  private final Map<List<?>, Set<Double>> values = new HashMap<>();

  ObservationDecoder(Settings settings, Output output) {
    this.settings = settings;
    this.output = output;
  }

  @Override
  public void accept(byte[] bytes) {
    if (file.size() + bytes.length > MAX_BYTES) {
      throw new UnreadableInputException(
          "it is larger than 32 MiB. Export fewer Observations into one file");
    }
    file.writeBytes(bytes);
  }

  @Override
  public void finish() {
    List<ReadObservation> all =
        ReadObservation.allIn(new Attachment("", file.toByteArray()).text()).stream()
            .filter(
                next -> settings.find(FhirDriver.PATIENT).map(next.patient()::equals).orElse(true))
            .filter(
                next ->
                    settings
                        .find(FhirDriver.DEVICE)
                        .map(id -> next.device().equals("Device/" + id))
                        .orElse(true))
            .toList();
    requireOneSource(all);
    if (all.stream().anyMatch(ReadObservation::isSimulated)) {
      output.event(
          new Event(
              Event.Kind.SIMULATED,
              "Observations that are labelled as test data",
              DeviceTime.NONE));
    }
    Collection<ReadObservation> latest = latestOfEach(all);
    latest.stream()
        .filter(next -> !next.isRetracted())
        .flatMap(next -> next.sample().stream())
        .forEach(
            sample ->
                values
                    .computeIfAbsent(slotOf(sample), first -> new HashSet<>())
                    .add(sample.value()));
    latest.stream()
        .sorted(
            Comparator.comparing((ReadObservation next) -> next.time().orElse(Instant.MIN))
                .thenComparing(next -> !next.isRetracted())
                .thenComparing(ReadObservation::lastUpdated))
        .forEach(this::emit);
  }

  /** Pages may overlap, and a file may hold several versions of one Observation. */
  private static Collection<ReadObservation> latestOfEach(List<ReadObservation> all) {
    Map<List<?>, ReadObservation> latest = new LinkedHashMap<>();
    for (ReadObservation next : all) {
      latest.merge(
          List.of(next.id().isEmpty() ? latest.size() : next.id(), next.time()),
          next,
          (first, second) ->
              first.lastUpdated().compareTo(second.lastUpdated()) > 0 ? first : second);
    }
    return latest.values();
  }

  private static void requireOneSource(List<ReadObservation> all) {
    if (all.stream()
            .filter(next -> !next.isRetracted())
            .map(ReadObservation::patient)
            .distinct()
            .count()
        > 1) {
      throw new UnreadableInputException(
          "it has Observations of more than one patient. Name the subject's id with the setting 'patient'");
    }
    // Several analysers may share a patient's blood gases, but two monitors give two series.
    Map<Quantity, Set<String>> devices = new HashMap<>();
    all.forEach(
        next ->
            next.meaning()
                .map(KnownCodes.Meaning::quantity)
                .filter(quantity -> !quantity.isOfBlood())
                .ifPresent(
                    quantity ->
                        devices
                            .computeIfAbsent(quantity, first -> new HashSet<>())
                            .add(next.device())));
    if (devices.values().stream().anyMatch(ids -> ids.size() > 1)) {
      throw new UnreadableInputException(
          "it has the same quantity from more than one device. Name one's id with the setting 'device'");
    }
  }

  private static List<?> slotOf(Sample sample) {
    return List.of(sample.channel(), sample.time(), sample.specimen());
  }

  private void emit(ReadObservation observation) {
    observation
        .sample()
        .ifPresentOrElse(
            sample -> {
              output.accepted(sample.time());
              output.sample(
                  values.getOrDefault(slotOf(sample), Set.of()).size() > 1
                      ? sample.flagged("conflicting", Quality.QUESTIONABLE)
                      : sample);
            },
            () ->
                output.rejected(
                    Rejection.of(
                        observation.meaning().isEmpty()
                            ? "an Observation's code is not one that Concord reads"
                            : "an Observation has no time of day")));
  }
}
