package concord.fhir.internal.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.Specimen;
import concord.api.UnreadableInputException;
import concord.signal.measurement.Validity;
import concord.signal.table.Units;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.node.ObjectNode;

/** One Observation, read as plain JSON so that a server's extensions and slips stop nothing. */
public record ReadObservation(JsonNode json) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  /**
   * Those in any number of resources or Bundles, one after another.
   *
   * @throws UnreadableInputException if the text is no JSON
   */
  public static List<ReadObservation> allIn(String text) {
    try {
      List<JsonNode> roots = JSON.readerFor(JsonNode.class).<JsonNode>readValues(text).readAll();
      return roots.stream().flatMap(ReadObservation::in).toList();
    } catch (JacksonException malformed) {
      throw new UnreadableInputException(
          "it is not complete FHIR JSON"
              + (malformed.getLocation() == null
                  ? ""
                  : "; see line " + malformed.getLocation().getLineNr()));
    }
  }

  /** The resource itself, or those in a Bundle. */
  public static Stream<ReadObservation> in(JsonNode resource) {
    return switch (resource.path("resourceType").asString("")) {
      case "Observation" -> Stream.of(new ReadObservation(resource));
      case "Bundle" ->
          resource.path("entry").valueStream().flatMap(entry -> in(entry.path("resource")));
      default -> Stream.empty();
    };
  }

  public String id() {
    return text("/id");
  }

  /** The patient's id on the server. */
  public String patient() {
    return text("/subject/reference")
        .replaceFirst("/_history/.*", "")
        .replaceFirst(".*Patient/", "");
  }

  String device() {
    return text("/device/reference");
  }

  String lastUpdated() {
    return text("/meta/lastUpdated");
  }

  /** Empty unless it has a time of day and a zone. */
  public Optional<Instant> time() {
    return Stream.of("/effectiveDateTime", "/effectiveInstant", "/effectivePeriod/start")
        .map(this::text)
        .filter(text -> !text.isEmpty())
        .findFirst()
        .flatMap(
            text -> {
              try {
                return Optional.of(OffsetDateTime.parse(text).toInstant());
              } catch (DateTimeParseException dateAlone) {
                return Optional.empty();
              }
            });
  }

  Optional<KnownCodes.Meaning> meaning() {
    return KnownCodes.of(
        json.at("/code/coding")
            .valueStream()
            .map(
                coding ->
                    coding.path("system").asString("") + "|" + coding.path("code").asString(""))
            .toList(),
        codesIn("/category").contains("laboratory"));
  }

  /**
   * Results that name one Specimen are of one draw, as are others of one patient, kind of blood and
   * time. Ids enter only as short digests.
   */
  public Optional<Specimen> specimen() {
    String named = text("/specimen/reference");
    return meaning()
        .filter(known -> known.quantity().isOfBlood())
        .flatMap(
            known ->
                time()
                    .map(
                        drawn ->
                            named.isEmpty() || named.startsWith("#")
                                ? NAME.format(drawn)
                                    + (known.blood().isEmpty() ? "" : "-" + known.blood().charAt(0))
                                : digest(named)))
        .map(name -> new Specimen("fhir " + digest(patient()) + " " + name, 0));
  }

  private static String digest(String id) {
    return UUID.nameUUIDFromBytes(id.getBytes(UTF_8)).toString().substring(0, 8);
  }

  public boolean isRetracted() {
    return text("/status").matches("entered-in-error|cancelled");
  }

  public ReadObservation retracted() {
    return new ReadObservation(((ObjectNode) json.deepCopy()).put("status", "entered-in-error"));
  }

  boolean isSimulated() {
    return codesIn("/meta/security").contains("HTEST")
        || text("/note/0/text").startsWith("SIMULATED");
  }

  /** Empty if its code is not known, or it has no time. */
  public Optional<Sample> sample() {
    return meaning()
        .flatMap(
            known ->
                time()
                    .map(
                        time ->
                            value(Channel.of(known.quantity()), new DeviceTime.Absolute(time))
                                .flagged(flags(known))
                                .from(specimen().orElse(Specimen.NONE))));
  }

  private Sample value(Channel channel, DeviceTime time) {
    if (!json.at("/valueQuantity/value").isNumber()) {
      return Sample.missing(channel, time);
    }
    String unit =
        text("/valueQuantity/code").isEmpty()
            ? text("/valueQuantity/unit")
            : text("/valueQuantity/code");
    double written = json.at("/valueQuantity/value").asDouble();
    // A pressure without a unit could be in either of two.
    Optional<DoubleUnaryOperator> conversion =
        unit.isEmpty() && channel.quantity().unit().equals("mm[Hg]")
            ? Optional.empty()
            : Units.conversion(unit.replaceAll("\\{[^}]*}", ""), channel.quantity());
    return conversion
        .map(
            convert ->
                Validity.sample(
                    channel,
                    Sample.computed(channel, convert.applyAsDouble(written), time).value(),
                    time))
        .orElseGet(() -> Sample.invalid(channel, "unknown_unit", time));
  }

  private Map<String, Quality> flags(KnownCodes.Meaning known) {
    Map<String, Quality> flags = new TreeMap<>();
    if (!known.blood().isEmpty()) {
      flags.put(known.blood(), Quality.GOOD);
    }
    switch (text("/status")) {
      case "final" -> {}
      case "amended", "corrected" -> flags.put("corrected", Quality.GOOD);
      case "entered-in-error", "cancelled" -> flags.put("withdrawn", Quality.INVALID);
      default -> flags.put("not_final", Quality.QUESTIONABLE);
    }
    if (!text("/valueQuantity/comparator").isEmpty()) {
      flags.put("out_of_range", Quality.INVALID);
    }
    if (codesIn("/interpretation").contains("questionable")
        || codesIn("/meta/security").contains("UNRELIABLE")) {
      flags.put("source_doubt", Quality.QUESTIONABLE);
    }
    return flags;
  }

  private List<String> codesIn(String pointer) {
    return json.at(pointer).findValuesAsString("code");
  }

  private String text(String pointer) {
    return json.at(pointer).asString("");
  }
}
