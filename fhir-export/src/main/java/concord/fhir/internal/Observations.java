package concord.fhir.internal;

import static java.util.stream.Collectors.joining;

import concord.api.Channel;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Role;
import concord.api.Sample;
import concord.api.export.AlignedSample;
import concord.api.export.Destination;
import concord.api.export.DeviceData;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.List;
import org.hl7.fhir.r4.model.DateTimeType;
import org.hl7.fhir.r4.model.DecimalType;
import org.hl7.fhir.r4.model.Observation;
import org.hl7.fhir.r4.model.Reference;
import org.hl7.fhir.r4.model.SampledData;

/** Builds the Observations of one device. */
record Observations(DeviceData device, Ids ids, Codes codes) {
  /** For a research server, with all that is known. */
  Observation of(String id, AlignedSample aligned) {
    Sample sample = aligned.sample();
    Observation observation = described(id, coded(sample));
    observation.setEffective(time(aligned.time()));
    switch (sample.quality()) {
      case GOOD -> value(observation, sample);
      case QUESTIONABLE ->
          value(observation, sample).addInterpretation(Terminology.QUESTIONABLE.concept());
      case INVALID ->
          observation
              .setDataAbsentReason(Terminology.ERROR.concept())
              .getMeta()
              .addSecurity(Terminology.UNRELIABLE.coding());
      case MISSING -> observation.setDataAbsentReason(Terminology.NOT_PERFORMED.concept());
    }
    if (observation.hasValue()
        && (sample.quality() == Quality.QUESTIONABLE || device.role() == Role.SENSOR)) {
      observation.getMeta().addSecurity(Terminology.UNCERTAIN.coding());
    }
    if (!sample.flags().isEmpty()) {
      observation.addNote().setText("Flags: " + String.join(", ", sample.flags()));
    }
    // Not an effectivePeriod, which R4's vital-signs invariant vs-1 fails in HAPI's validator.
    if (isMean(sample)) {
      observation.addNote().setText(meanInWords(sample) + " around this time");
    }
    if (!aligned.phase().isEmpty()) {
      observation.addNote().setText("Phase: " + aligned.phase());
    }
    return observation;
  }

  /** {@code data} is the values as SampledData writes them. */
  Observation waveform(String id, Channel channel, Instant start, double rateHz, String data) {
    Observation observation =
        described(id, codes.of(device, channel, List.of(), false)).setEffective(time(start));
    SampledData values =
        observation
            .getValueSampledData()
            .setDimensions(1)
            .setData(data)
            .setPeriodElement(
                new DecimalType(
                    Literals.text(
                        BigDecimal.valueOf(1000 / rateHz)
                            .round(MathContext.DECIMAL32)
                            .doubleValue())));
    if (device.role() == Role.SENSOR) {
      observation.getMeta().addSecurity(Terminology.UNCERTAIN.coding());
    }
    unit(values.getOrigin().setValue(0), channel.quantity());
    return observation;
  }

  /**
   * For a health record, which takes a moment and a number. It may drop labels and devices, so a
   * note says what they would.
   */
  Observation forChart(String id, AlignedSample aligned, Destination.Chart chart) {
    Codes.Coded coded = coded(aligned.sample());
    Observation observation = Terminology.labelled(new Observation(), id, device.simulated());
    observation.setId((String) null);
    observation.addIdentifier().setSystem(Ids.URIS).setValue(Ids.uri(id));
    observation
        .setStatus(Observation.ObservationStatus.FINAL)
        .setCode(coded.concept())
        .setSubject(new Reference("Patient/" + chart.patient()))
        .setEffective(time(aligned.time()));
    if (coded.laboratory()) {
      observation.addCategory(Terminology.LABORATORY.concept());
    }
    if (!coded.laboratory() || coded.profile().isPresent()) {
      observation.addCategory(Terminology.VITAL_SIGNS.concept());
    }
    chart
        .encounter()
        .ifPresent(encounter -> observation.setEncounter(new Reference("Encounter/" + encounter)));
    chart
        .practitioner()
        .ifPresent(
            who ->
                observation
                    .addPerformer()
                    .setReference("Practitioner/" + who)
                    .addExtension(
                        "http://hl7.org/fhir/StructureDefinition/event-performerFunction",
                        Terminology.AUTHENTICATOR.concept()));
    observation
        .addNote()
        .setText(
            (device.simulated() ? "SIMULATED. " : "")
                + "Research data"
                + (device.role() == Role.SENSOR
                    ? " from a sensor under test; not for clinical use"
                    : "")
                + (isMean(aligned.sample()) ? ". " + meanInWords(aligned.sample()) + "." : "."));
    return value(observation, aligned.sample());
  }

  Codes.Coded coded(Sample sample) {
    return codes.of(device, sample.channel(), sample.flags(), sample.specimen().isPresent());
  }

  private static String meanInWords(Sample mean) {
    return "Mean of the good values"
        + mean.flags().stream()
            .filter(flag -> flag.startsWith("covers_"))
            .map(
                flag ->
                    ", which " + flag.replace("covers", "cover").replace('_', ' ') + " of the time")
            .collect(joining())
        + " within "
        + mean.period().toSeconds()
        + " s";
  }

  private boolean isMean(Sample sample) {
    return !device.sampling().isEmpty() && sample.flags().contains("mean");
  }

  private Observation described(String id, Codes.Coded coded) {
    Observation observation = Terminology.labelled(new Observation(), id, device.simulated());
    observation
        .setStatus(
            device.seal().isPresent()
                ? Observation.ObservationStatus.FINAL
                : Observation.ObservationStatus.PRELIMINARY)
        .setCode(coded.concept())
        .setSubject(new Reference("Patient/" + ids.patient(device.subject())))
        .setDevice(new Reference("Device/" + ids.device(device)));
    if (coded.laboratory()) {
      observation.addCategory(Terminology.LABORATORY.concept());
    }
    // A code implies its profile, and that the category, also for an arterial saturation.
    coded
        .profile()
        .ifPresent(
            profile ->
                observation
                    .addCategory(Terminology.VITAL_SIGNS.concept())
                    .getMeta()
                    .addProfile(profile));
    device.bodySite().ifPresent(site -> observation.setBodySite(Codes.site(site)));
    return observation;
  }

  private static Observation value(Observation observation, Sample sample) {
    unit(
        observation
            .getValueQuantity()
            .setValueElement(new DecimalType(Literals.text(sample.value()))),
        sample.channel().quantity());
    return observation;
  }

  private static void unit(org.hl7.fhir.r4.model.Quantity value, Quantity quantity) {
    if (!quantity.unit().isEmpty()) {
      value.setUnit(quantity.unit()).setSystem(Terminology.UCUM).setCode(quantity.unit());
    }
  }

  private static DateTimeType time(Instant time) {
    return new DateTimeType(Literals.text(time));
  }
}
