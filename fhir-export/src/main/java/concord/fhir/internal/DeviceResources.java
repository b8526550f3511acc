package concord.fhir.internal;

import concord.api.Channel;
import concord.api.Quantity;
import concord.api.Role;
import concord.api.export.DeviceData;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.hl7.fhir.r4.model.Device;
import org.hl7.fhir.r4.model.DeviceMetric;
import org.hl7.fhir.r4.model.InstantType;
import org.hl7.fhir.r4.model.Provenance;
import org.hl7.fhir.r4.model.Reference;

/**
 * The resources that describe one device in one recording: a name in study.toml may be another
 * instrument the next day.
 */
record DeviceResources(DeviceData data, Ids ids) {
  private static final Set<Quantity> CALIBRATED =
      Set.of(Quantity.SPO2, Quantity.PTCO2, Quantity.PTCCO2);

  Device device() {
    Device device = Terminology.labelled(new Device(), ids.device(data), data.simulated());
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

  /** Concord knows nothing of a reference device's calibration. */
  DeviceMetric metric(Channel channel, Codes.Coded coded) throws IOException {
    DeviceMetric metric =
        Terminology.labelled(new DeviceMetric(), ids.metric(data, channel), data.simulated());
    metric
        .setType(coded.concept())
        .setSource(reference())
        .setCategory(DeviceMetric.DeviceMetricCategory.MEASUREMENT);
    if (!channel.quantity().unit().isEmpty()) {
      metric.getUnit().addCoding().setSystem(Terminology.UCUM).setCode(channel.quantity().unit());
    }
    DeviceMetric.DeviceMetricCalibrationComponent calibration =
        metric.addCalibration().setState(DeviceMetric.DeviceMetricCalibrationState.UNSPECIFIED);
    if (data.role() == Role.SENSOR && CALIBRATED.contains(channel.quantity())) {
      calibration.setState(DeviceMetric.DeviceMetricCalibrationState.NOTCALIBRATED);
      data.calibration()
          .ifPresent(
              used ->
                  calibration
                      .setTimeElement(new InstantType(Literals.text(used.made())))
                      .setState(
                          used.expired()
                              ? DeviceMetric.DeviceMetricCalibrationState.CALIBRATIONREQUIRED
                              : DeviceMetric.DeviceMetricCalibrationState.CALIBRATED));
    }
    return metric;
  }

  /** Leads from some Observations, by their ids, to the files and the plugin that gave them. */
  Provenance provenance(List<String> observations, DeviceData.Seal seal) throws IOException {
    Provenance provenance =
        Terminology.labelled(
            new Provenance(), ids.provenance(data, observations), data.simulated());
    observations.forEach(id -> provenance.addTarget(new Reference("Observation/" + id)));
    provenance.setRecordedElement(new InstantType(Literals.text(seal.time())));
    provenance
        .addAgent()
        .setType(Terminology.ASSEMBLER.concept())
        .setWho(
            reference()
                .setDisplay(
                    "Concord driver %s %s, run %d"
                        .formatted(data.driver(), data.pluginVersion(), data.run())));
    source(provenance, "Raw journal of recording " + data.recording(), seal.journalSha256());
    source(provenance, "Sample file", seal.samplesSha256());
    data.calibration().ifPresent(used -> source(provenance, "Calibration", used.sha256()));
    return provenance;
  }

  /** A file is named by its hash, as RFC 6920 has it for people. */
  private static void source(Provenance provenance, String what, String sha256) {
    provenance
        .addEntity()
        .setRole(Provenance.ProvenanceEntityRole.SOURCE)
        .getWhat()
        .setDisplay(what)
        .getIdentifier()
        .setSystem(Ids.URIS)
        .setValue("nih:sha-256;" + sha256);
  }

  private Reference reference() {
    return new Reference("Device/" + ids.device(data));
  }
}
