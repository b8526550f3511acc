package concord.fhir.internal;

import static java.util.stream.Collectors.groupingBy;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.PerformanceOptionsEnum;
import ca.uhn.fhir.parser.IParser;
import concord.api.export.DeviceData;
import concord.api.export.StudyData;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hl7.fhir.r4.model.Resource;

/** Writes one NDJSON file for each type of resource, a resource at a time. */
final class BulkFiles {
  private final List<DeviceData> people;
  private final Path folder;
  private final Resources resources;
  private final IParser json;

  BulkFiles(StudyData study, Path folder) {
    this.people = study.devices().stream().filter(device -> !device.bench()).toList();
    this.folder = folder;
    this.resources = new Resources(study.id());
    FhirContext context = FhirContext.forR4();
    context.setPerformanceOptions(PerformanceOptionsEnum.DEFERRED_MODEL_SCANNING);
    // Every reference here is by id, so searching each resource for ones to contain is wasted.
    context.getParserOptions().setAutoContainReferenceTargetsWithNoId(false);
    this.json = context.newJsonParser();
  }

  void write() throws IOException {
    try (Writer patients = open("Patient");
        Writer devices = open("Device");
        Writer observations = open("Observation")) {
      Map<String, List<DeviceData>> bySubject =
          people.stream()
              .collect(groupingBy(DeviceData::subject, LinkedHashMap::new, Collectors.toList()));
      for (Map.Entry<String, List<DeviceData>> subject : bySubject.entrySet()) {
        line(
            patients,
            resources.patient(
                subject.getKey(), subject.getValue().stream().allMatch(DeviceData::simulated)));
      }
      for (DeviceData device : people) {
        line(devices, resources.device(device));
        device.forEachSample(
            sample -> {
              if (!sample.sample().flags().contains("quality_control")) {
                line(observations, resources.observation(device, sample));
              }
            });
      }
    }
  }

  private Writer open(String type) throws IOException {
    return Files.newBufferedWriter(folder.resolve(type + ".ndjson"));
  }

  private void line(Writer file, Resource resource) throws IOException {
    file.write(json.encodeResourceToString(resource));
    file.write('\n');
  }
}
