package concord.fhir.internal;

import org.hl7.fhir.r4.model.CodeableConcept;
import org.hl7.fhir.r4.model.Coding;
import org.hl7.fhir.r4.model.Resource;

/**
 * HL7's codes for kinds and states. They go without a display, which a validator would hold against
 * the wording of its own edition.
 */
enum Terminology {
  VITAL_SIGNS("observation-category", "vital-signs"),
  LABORATORY("observation-category", "laboratory"),
  TEST_DATA("v3-ActReason", "HTEST"),
  RESEARCH("v3-ActReason", "HRESCH"),
  PSEUDONYMISED("v3-ObservationValue", "PSEUDED"),
  UNCERTAIN("v3-ObservationValue", "UNCERTREL"),
  UNRELIABLE("v3-ObservationValue", "UNRELIABLE"),
  ERROR("data-absent-reason", "error"),
  NOT_PERFORMED("data-absent-reason", "not-performed"),
  RESEARCH_SCOPE("consentscope", "research"),
  RESEARCH_CONSENT("consentcategorycodes", "research"),
  ASSEMBLER("provenance-participant-type", "assembler"),
  AUTHENTICATOR("v3-ParticipationType", "LA"),
  QUESTIONABLE("http://hl7.org/fhir/uv/pocd/CodeSystem/measurement-status", "questionable");

  static final String UCUM = "http://unitsofmeasure.org";

  private final String system;
  private final String code;

  Terminology(String system, String code) {
    this.system = system.contains(":") ? system : "http://terminology.hl7.org/CodeSystem/" + system;
    this.code = code;
  }

  Coding coding() {
    return new Coding().setSystem(system).setCode(code);
  }

  CodeableConcept concept() {
    return new CodeableConcept(coding());
  }

  /** Gives a resource its id, and the label of test data or of research. */
  static <R extends Resource> R labelled(R resource, String id, boolean simulated) {
    resource.setId(id);
    resource.getMeta().addSecurity((simulated ? TEST_DATA : RESEARCH).coding());
    return resource;
  }
}
