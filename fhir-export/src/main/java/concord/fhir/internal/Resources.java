package concord.fhir.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import ca.uhn.fhir.model.api.TemporalPrecisionEnum;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Role;
import concord.api.Sample;
import concord.api.export.AlignedSample;
import concord.api.export.DeviceData;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.TimeZone;
import java.util.UUID;
import org.hl7.fhir.r4.model.CodeableConcept;
import org.hl7.fhir.r4.model.DateTimeType;
import org.hl7.fhir.r4.model.Device;
import org.hl7.fhir.r4.model.Observation;
import org.hl7.fhir.r4.model.Patient;
import org.hl7.fhir.r4.model.Reference;
import org.hl7.fhir.r4.model.Resource;

/** Builds one study's resources. Their ids are the same in every export. */
final class Resources {
  private static final TimeZone UTC = TimeZone.getTimeZone(ZoneOffset.UTC);

  private final String studyId;

  Resources(String studyId) {
    this.studyId = studyId;
  }

  /** The subject's code and nothing else. */
  Patient patient(String subject, boolean simulated) {
    Patient patient = labelled(new Patient(), patientId(subject), simulated);
    patient.addIdentifier().setSystem("urn:uuid:" + studyId).setValue(subject);
    patient.getMeta().addSecurity(Terminology.PSEUDONYMISED.coding());
    return patient;
  }

  /** A device in one recording: a name in study.toml may be another instrument the next day. */
  Device device(DeviceData data) {
    Device device = labelled(new Device(), deviceId(data), data.simulated());
    device.addDeviceName().setName(data.name()).setType(Device.DeviceNameType.USERFRIENDLYNAME);
    device
        .getType()
        .setText(
            (data.role() == Role.SENSOR ? "Sensor under test" : "Reference device")
                + (data.simulated() ? " (simulated)" : ""));
    device
        .addVersion()
        .setValue(data.pluginVersion())
        .getType()
        .setText("Concord driver " + data.driver());
    device
        .addVersion()
        .setValue(String.valueOf(data.run()))
        .getType()
        .setText("Concord processing run");
    data.serialNumber().ifPresent(device::setSerialNumber);
    return device;
  }

  Observation observation(DeviceData device, AlignedSample aligned) {
    Sample sample = aligned.sample();
    // A corrected blood gas keeps its id, in whichever recording it comes.
    String id =
        sample.specimen().isPresent()
            ? id(studyId, sample.specimen().id(), sample.channel().name())
            : id(
                device.recording(),
                device.name(),
                sample.channel().name(),
                String.valueOf(aligned.index()));
    Observation observation = labelled(new Observation(), id, device.simulated());
    observation.setStatus(Observation.ObservationStatus.FINAL);
    observation.setSubject(new Reference("Patient/" + patientId(device.subject())));
    observation.setDevice(new Reference("Device/" + deviceId(device)));
    observation.setEffective(
        new DateTimeType(Date.from(aligned.time()), TemporalPrecisionEnum.MILLI, UTC));
    code(observation, sample.channel().quantity());
    result(observation, sample, device.role());
    return observation;
  }

  private static void code(Observation observation, Quantity quantity) {
    Terminology.Coded coded = Terminology.of(quantity);
    coded.codes().forEach(code -> observation.getCode().addCoding(code.coding()));
    observation.getCode().setText(quantity.label());
    coded
        .profile()
        .ifPresent(
            profile -> {
              observation.getMeta().addProfile(profile);
              observation.addCategory().addCoding(Terminology.VITAL_SIGNS.coding());
            });
  }

  private static void result(Observation observation, Sample sample, Role role) {
    switch (sample.quality()) {
      case GOOD, QUESTIONABLE -> value(observation, sample);
      case INVALID -> {
        observation.setDataAbsentReason(new CodeableConcept(Terminology.ERROR.coding()));
        observation.getMeta().addSecurity(Terminology.UNRELIABLE.coding());
      }
      case MISSING ->
          observation.setDataAbsentReason(new CodeableConcept(Terminology.NOT_PERFORMED.coding()));
    }
    if (sample.quality() == Quality.QUESTIONABLE) {
      observation.addInterpretation().addCoding(Terminology.QUESTIONABLE.coding());
    }
    if (observation.hasValue()
        && (sample.quality() == Quality.QUESTIONABLE || role == Role.SENSOR)) {
      observation.getMeta().addSecurity(Terminology.UNCERTAIN.coding());
    }
    if (!sample.flags().isEmpty()) {
      observation.addNote().setText("Flags: " + String.join(", ", sample.flags()));
    }
  }

  private static void value(Observation observation, Sample sample) {
    // FHIR reads trailing zeros as precision, so 97 must not become 97.0, nor 100 become 1E+2.
    observation
        .getValueQuantity()
        .setValue(
            new BigDecimal(
                BigDecimal.valueOf(sample.value()).stripTrailingZeros().toPlainString()));
    String unit = sample.channel().quantity().unit();
    if (!unit.isEmpty()) {
      observation.getValueQuantity().setUnit(unit).setSystem(Terminology.UCUM).setCode(unit);
    }
  }

  private static <R extends Resource> R labelled(R resource, String id, boolean simulated) {
    resource.setId(id);
    resource
        .getMeta()
        .addSecurity((simulated ? Terminology.TEST_DATA : Terminology.RESEARCH).coding());
    return resource;
  }

  private String patientId(String subject) {
    return id(studyId, subject);
  }

  private static String deviceId(DeviceData device) {
    return id(device.recording(), device.name());
  }

  private static String id(String... parts) {
    return UUID.nameUUIDFromBytes(String.join("/", parts).getBytes(UTF_8)).toString();
  }
}
