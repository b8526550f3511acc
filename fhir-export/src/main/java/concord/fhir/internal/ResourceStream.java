package concord.fhir.internal;

import static java.util.Objects.requireNonNull;

import concord.api.Channel;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.export.Destination;
import concord.api.export.DeviceData;
import concord.api.export.StudyData;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hl7.fhir.r4.model.Resource;

/**
 * A study's resources one at a time, each after all that it refers to. Gas chambers and quality
 * control are no patient's data, and are left out.
 */
public final class ResourceStream {
  private static final int TARGETS_A_PROVENANCE = 250;

  private final StudyData study;
  private final Hapi hapi = new Hapi();
  private final Ids ids;
  private final Codes codes;

  public ResourceStream(StudyData study) throws IOException {
    this.study = study;
    this.ids = Ids.of(study);
    this.codes = new Codes(study, hapi);
  }

  /** Everything, for files and research servers. */
  public void whole(Entry.Sink sink) throws IOException {
    StudyResources resources = new StudyResources(study, ids);
    sink.accept(hapi.entry(codes.ownSystem()));
    sink.accept(hapi.entry(resources.researchStudy()));
    for (StudyData.Subject subject : study.subjects()) {
      for (Resource resource : resources.of(subject, false)) {
        sink.accept(hapi.entry(resource));
      }
    }
    for (DeviceData device : study.devices()) {
      if (!device.bench()) {
        new OfDevice(device, sink).all();
      }
    }
  }

  /** The subjects as a research server should have them once they have withdrawn. */
  public void withdrawals(Entry.Sink sink) throws IOException {
    StudyResources resources = new StudyResources(study, ids);
    for (StudyData.Subject subject : study.subjects()) {
      for (Resource resource : resources.of(subject, true)) {
        sink.accept(hapi.entry(resource));
      }
    }
  }

  /** Only the good values that a health record could know. */
  public void forCharts(Map<String, Destination.Chart> charts, Entry.Sink sink) throws IOException {
    for (DeviceData device : study.devices()) {
      Observations observations = new Observations(device, ids, codes);
      device.forEachSample(
          aligned -> {
            Sample sample = aligned.sample();
            if (sample.quality() == Quality.GOOD
                && codes.isClinical(device, sample.channel(), observations.coded(sample))) {
              Series series = Series.of(device, sample);
              String id = ids.observation(device, series, aligned);
              sink.accept(
                  new Entry(
                      "Observation",
                      id,
                      hapi.encode(
                          observations.forChart(
                              id, aligned, requireNonNull(charts.get(device.subject())))),
                      Optional.of(series),
                      device.seal().isEmpty()));
            }
          });
    }
  }

  private final class OfDevice {
    private final DeviceData device;
    private final Optional<DeviceData.Seal> seal;
    private final Entry.Sink sink;
    private final DeviceResources resources;
    private final Observations observations;
    private final Set<Channel> described = new HashSet<>();
    private final List<String> unaccounted = new ArrayList<>();

    OfDevice(DeviceData device, Entry.Sink sink) {
      this.device = device;
      this.seal = device.seal();
      this.sink = sink;
      this.resources = new DeviceResources(device, ids);
      this.observations = new Observations(device, ids, codes);
    }

    void all() throws IOException {
      sink.accept(hapi.entry(resources.device()));
      ObservationTemplates stencils = new ObservationTemplates(observations, hapi);
      device.forEachSample(
          aligned -> {
            Sample sample = aligned.sample();
            if (!sample.flags().contains("quality_control")) {
              Series series = Series.of(device, sample);
              String id = ids.observation(device, series, aligned);
              observation(sample.channel(), series, id, stencils.json(id, aligned));
            }
          });
      account();
      waveforms();
      account();
    }

    private void waveforms() throws IOException {
      Map<Channel, WaveformJoiner> joiners = new LinkedHashMap<>();
      device.forEachWaveform(
          (start, block) ->
              joiners.computeIfAbsent(block.channel(), this::joiner).add(start, block));
      for (WaveformJoiner joiner : joiners.values()) {
        joiner.flush();
      }
    }

    private WaveformJoiner joiner(Channel channel) {
      Series series =
          new Series(device.recording(), device.name(), channel.name(), Series.WAVEFORM);
      return new WaveformJoiner(
          (number, start, rateHz, data) -> {
            String id = ids.observation(series, number);
            observation(
                channel,
                series,
                id,
                hapi.encode(observations.waveform(id, channel, start, rateHz, data)));
          });
    }

    private void observation(Channel channel, Series series, String id, String json)
        throws IOException {
      if (described.add(channel)) {
        sink.accept(
            hapi.entry(resources.metric(channel, codes.of(device, channel, List.of(), false))));
      }
      sink.accept(new Entry("Observation", id, json, Optional.of(series), seal.isEmpty()));
      unaccounted.add(id);
      if (unaccounted.size() == TARGETS_A_PROVENANCE) {
        account();
      }
    }

    private void account() throws IOException {
      if (seal.isPresent() && !unaccounted.isEmpty()) {
        sink.accept(hapi.entry(resources.provenance(unaccounted, seal.get())));
      }
      unaccounted.clear();
    }
  }
}
