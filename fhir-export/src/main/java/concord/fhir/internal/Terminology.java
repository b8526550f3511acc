package concord.fhir.internal;

import concord.api.Quantity;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hl7.fhir.r4.model.Coding;

/** Other people's codes. docs/fhir.md says how well each is confirmed. */
final class Terminology {
  static final String UCUM = "http://unitsofmeasure.org";

  private static final String HL7 = "http://terminology.hl7.org/CodeSystem/";
  private static final String LOINC = "http://loinc.org";
  private static final String MDC = "urn:iso:std:iso:11073:10101";
  private static final String PROFILES = "http://hl7.org/fhir/StructureDefinition/";

  static final Code VITAL_SIGNS = new Code(HL7 + "observation-category", "vital-signs");
  static final Code TEST_DATA = new Code(HL7 + "v3-ActReason", "HTEST");
  static final Code RESEARCH = new Code(HL7 + "v3-ActReason", "HRESCH");
  static final Code PSEUDONYMISED = new Code(HL7 + "v3-ObservationValue", "PSEUDED");
  static final Code UNCERTAIN = new Code(HL7 + "v3-ObservationValue", "UNCERTREL");
  static final Code UNRELIABLE = new Code(HL7 + "v3-ObservationValue", "UNRELIABLE");
  static final Code ERROR = new Code(HL7 + "data-absent-reason", "error");
  static final Code NOT_PERFORMED = new Code(HL7 + "data-absent-reason", "not-performed");
  static final Code QUESTIONABLE =
      new Code("http://hl7.org/fhir/uv/pocd/CodeSystem/measurement-status", "questionable");

  private static final Map<Quantity, Coded> QUANTITIES =
      Map.of(
          Quantity.SPO2,
              Coded.vitalSign(
                  "oxygensat",
                  new Code(LOINC, "2708-6"),
                  new Code(LOINC, "59408-5"),
                  new Code(MDC, "150456")),
          Quantity.PULSE,
              Coded.vitalSign(
                  "heartrate",
                  new Code(LOINC, "8867-4"),
                  new Code(LOINC, "8889-8"),
                  new Code(MDC, "149530")),
          Quantity.PERFUSION_INDEX, Coded.as(new Code(LOINC, "61006-3"), new Code(MDC, "150448")),
          Quantity.PTCO2, Coded.as(new Code(LOINC, "33437-5"), new Code(MDC, "151760")),
          Quantity.PTCCO2, Coded.as(new Code(LOINC, "33022-5"), new Code(MDC, "151756")));

  /** Without a display, which a validator would hold against the wording of its own edition. */
  record Code(String system, String code) {
    Coding coding() {
      return new Coding().setSystem(system).setCode(code);
    }
  }

  /** The codes of a quantity, and its vital-signs profile if it has one. */
  record Coded(List<Code> codes, Optional<String> profile) {
    static Coded as(Code... codes) {
      return new Coded(List.of(codes), Optional.empty());
    }

    static Coded vitalSign(String profile, Code... codes) {
      return new Coded(List.of(codes), Optional.of(PROFILES + profile));
    }
  }

  private Terminology() {}

  /** A quantity with no confirmed code gets none, and is told by its text alone. */
  static Coded of(Quantity quantity) {
    return QUANTITIES.getOrDefault(quantity, Coded.as());
  }
}
