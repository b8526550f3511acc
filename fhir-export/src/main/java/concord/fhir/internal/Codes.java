package concord.fhir.internal;

import static java.util.Objects.requireNonNull;

import concord.api.Channel;
import concord.api.Quantity;
import concord.api.export.DeviceData;
import concord.api.export.StudyData;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hl7.fhir.r4.model.CodeSystem;
import org.hl7.fhir.r4.model.CodeableConcept;

/**
 * Chooses the codes of what was measured and where. docs/fhir.md says how well each is confirmed.
 */
final class Codes {
  private static final String LOINC = "http://loinc.org";
  private static final String MDC = "urn:iso:std:iso:11073:10101";
  private static final String SNOMED = "http://snomed.info/sct";

  private static final Map<Quantity, List<StudyData.Code>> STANDARD =
      Map.of(
          Quantity.SPO2,
          List.of(loinc("2708-6"), loinc("59408-5"), mdc("150456")),
          Quantity.PULSE,
          List.of(loinc("8867-4"), loinc("8889-8"), mdc("149530")),
          Quantity.PERFUSION_INDEX,
          List.of(loinc("61006-3"), mdc("150448")),
          Quantity.PLETH,
          List.of(mdc("150452")),
          Quantity.PTCO2,
          List.of(loinc("33437-5"), mdc("151760")),
          Quantity.PTCCO2,
          List.of(loinc("33022-5"), mdc("151756")),
          Quantity.ETCO2,
          List.of(mdc("151708")),
          Quantity.SDNN,
          List.of(loinc("80404-7")));

  private static final Map<Quantity, List<StudyData.Code>> ARTERIAL =
      Map.of(
          Quantity.PO2, List.of(loinc("2703-7"), mdc("159756")),
          Quantity.PCO2, List.of(loinc("2019-8"), mdc("159752")),
          Quantity.PH, List.of(loinc("2744-1"), mdc("159748")),
          Quantity.SO2, List.of(loinc("2708-6"), mdc("150324")));

  /** The core vital-signs profile that each of these codes calls for. */
  private static final Map<StudyData.Code, String> PROFILES =
      Map.of(loinc("2708-6"), "oxygensat", loinc("8867-4"), "heartrate");

  private static final Set<String> TRANSCUTANEOUS_DRIVERS =
      Set.of("radiometer-tcm", "sentec", "ptco2", "ptcco2");

  private static final Map<String, String> SITES =
      Map.of(
          "fingernail",
          "770809003",
          "finger",
          "7569003",
          "fingertip",
          "7569003",
          "thumb",
          "76505004",
          "earlobe",
          "48800003",
          "forearm",
          "14975008");

  private final StudyData study;
  private final CodeSystem own;

  /** How one channel's values are coded. */
  record Coded(List<StudyData.Code> codes, String text, boolean laboratory) {
    Optional<String> profile() {
      return codes.stream()
          .map(PROFILES::get)
          .filter(Objects::nonNull)
          .findFirst()
          .map("http://hl7.org/fhir/StructureDefinition/"::concat);
    }

    CodeableConcept concept() {
      CodeableConcept concept = new CodeableConcept().setText(text);
      codes.forEach(code -> concept.addCoding().setSystem(code.system()).setCode(code.code()));
      return concept;
    }
  }

  Codes(StudyData study, Hapi hapi) throws IOException {
    this.study = study;
    try (InputStream file = requireNonNull(Codes.class.getResourceAsStream("quantities.json"))) {
      own = hapi.parse(CodeSystem.class, file);
    }
  }

  /** For the quantities that have no standard code. */
  CodeSystem ownSystem() {
    return own;
  }

  Coded of(DeviceData device, Channel channel, List<String> flags, boolean fromSpecimen) {
    Quantity quantity = channel.quantity();
    List<StudyData.Code> codes = study.codes(device.name(), channel.name());
    if (codes.isEmpty()) {
      codes = standard(device, quantity, flags);
    }
    if (codes.isEmpty()
        && own.getConcept().stream().anyMatch(concept -> concept.getCode().equals(quantity.id()))) {
      codes = List.of(new StudyData.Code(own.getUrl(), quantity.id()));
    }
    return new Coded(
        codes,
        isHeater(device, quantity) ? "Temperature of the transcutaneous sensor" : quantity.label(),
        fromSpecimen || ARTERIAL.containsKey(quantity));
  }

  /**
   * Whether a health record could know what it is: it has a LOINC code, or one that the study
   * chose. A heater is a setting of the device under any code, and would pass for a fever.
   */
  boolean isClinical(DeviceData device, Channel channel, Coded coded) {
    if (isHeater(device, channel.quantity())) {
      return false;
    }
    return !study.codes(device.name(), channel.name()).isEmpty()
        || coded.codes().stream().anyMatch(code -> code.system().equals(LOINC));
  }

  /** Coded if its last word is a known site, as in "left index finger". */
  static CodeableConcept site(String text) {
    CodeableConcept site = new CodeableConcept().setText(text);
    Optional.ofNullable(
            SITES.get(text.strip().toLowerCase(Locale.ROOT).replaceFirst("(?s).*\\s", "")))
        .ifPresent(code -> site.addCoding().setSystem(SNOMED).setCode(code));
    return site;
  }

  private static List<StudyData.Code> standard(
      DeviceData device, Quantity quantity, List<String> flags) {
    if (isHeater(device, quantity)) {
      return List.of(loinc("76005-8"));
    }
    return (flags.contains("arterial") ? ARTERIAL : STANDARD).getOrDefault(quantity, List.of());
  }

  private static boolean isHeater(DeviceData device, Quantity quantity) {
    return quantity.id().equals("sensor_temperature")
        || (quantity.equals(Quantity.TEMPERATURE)
            && TRANSCUTANEOUS_DRIVERS.contains(device.driver()));
  }

  private static StudyData.Code loinc(String code) {
    return new StudyData.Code(LOINC, code);
  }

  private static StudyData.Code mdc(String code) {
    return new StudyData.Code(MDC, code);
  }
}
