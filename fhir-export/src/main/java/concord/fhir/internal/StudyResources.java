package concord.fhir.internal;

import concord.api.export.DeviceData;
import concord.api.export.StudyData;
import java.util.List;
import org.hl7.fhir.r4.model.Consent;
import org.hl7.fhir.r4.model.DateTimeType;
import org.hl7.fhir.r4.model.Patient;
import org.hl7.fhir.r4.model.Reference;
import org.hl7.fhir.r4.model.ResearchStudy;
import org.hl7.fhir.r4.model.ResearchSubject;
import org.hl7.fhir.r4.model.Resource;

/** The resources that describe a study and its subjects. */
record StudyResources(StudyData study, Ids ids) {
  ResearchStudy researchStudy() {
    ResearchStudy resource =
        Terminology.labelled(
            new ResearchStudy(),
            ids.researchStudy(),
            study.devices().stream().allMatch(DeviceData::simulated));
    resource
        .setTitle(study.title())
        .setStatus(
            study.approval().filter(StudyData.Approval::suspended).isPresent()
                ? ResearchStudy.ResearchStudyStatus.TEMPORARILYCLOSEDTOACCRUALANDINTERVENTION
                : ResearchStudy.ResearchStudyStatus.ACTIVE);
    resource.addIdentifier().setSystem(Ids.URIS).setValue(Ids.uri(ids.study()));
    study
        .approval()
        .ifPresent(
            approval -> {
              resource
                  .addIdentifier()
                  .setValue(approval.number())
                  .getType()
                  .setText("Ethics approval");
              resource.addNote().setText("Protocol version " + approval.protocolVersion());
            });
    return resource;
  }

  /** Each after any that it refers to. The Patient has the subject's code and nothing else. */
  List<Resource> of(StudyData.Subject subject, boolean hasWithdrawn) {
    String code = subject.code();
    boolean simulated =
        study.devices().stream()
            .filter(device -> device.subject().equals(code))
            .allMatch(DeviceData::simulated);
    Patient patient = Terminology.labelled(new Patient(), ids.patient(code), simulated);
    patient.addIdentifier().setSystem(Ids.uri(ids.home(code))).setValue(code);
    patient.getMeta().addSecurity(Terminology.PSEUDONYMISED.coding());

    ResearchSubject participation =
        Terminology.labelled(
            new ResearchSubject(), ids.ofSubject("ResearchSubject", code), simulated);
    participation
        .setStatus(
            hasWithdrawn
                ? ResearchSubject.ResearchSubjectStatus.WITHDRAWN
                : ResearchSubject.ResearchSubjectStatus.ONSTUDY)
        .setStudy(new Reference("ResearchStudy/" + ids.researchStudy()))
        .setIndividual(new Reference("Patient/" + ids.patient(code)));
    if (subject.consentForm().isEmpty()) {
      return List.of(patient, participation);
    }

    Consent consent =
        Terminology.labelled(new Consent(), ids.ofSubject("Consent", code), simulated);
    consent
        .setStatus(hasWithdrawn ? Consent.ConsentState.INACTIVE : Consent.ConsentState.ACTIVE)
        .setScope(Terminology.RESEARCH_SCOPE.concept())
        .addCategory(Terminology.RESEARCH_CONSENT.concept())
        .setPatient(participation.getIndividual())
        .setDateTimeElement(new DateTimeType(subject.consentDate().toString()))
        .getPolicyRule()
        .setText(subject.consentForm().get());
    subject
        .consentExpiry()
        .ifPresent(
            last ->
                consent
                    .getProvision()
                    .getPeriod()
                    .setEndElement(new DateTimeType(last.toString())));
    participation.setConsent(new Reference("Consent/" + consent.getIdPart()));
    return List.of(patient, consent, participation);
  }
}
