package concord.distribution;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.support.DefaultProfileValidationSupport;
import ca.uhn.fhir.validation.FhirValidator;
import ca.uhn.fhir.validation.ResultSeverityEnum;
import concord.common.internal.io.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hl7.fhir.common.hapi.validation.support.CommonCodeSystemsTerminologyService;
import org.hl7.fhir.common.hapi.validation.support.InMemoryTerminologyServerValidationSupport;
import org.hl7.fhir.common.hapi.validation.support.SnapshotGeneratingValidationSupport;
import org.hl7.fhir.common.hapi.validation.support.ValidationSupportChain;
import org.hl7.fhir.common.hapi.validation.validator.FhirInstanceValidator;

/** HAPI's validator, offline. It is slow to start, so all tests share one. */
final class FhirValidation {
  private static final FhirContext R4 = FhirContext.forR4();
  private static final FhirValidator VALIDATOR =
      R4.newValidator()
          .registerValidatorModule(
              new FhirInstanceValidator(
                  new ValidationSupportChain(
                      new DefaultProfileValidationSupport(R4),
                          new CommonCodeSystemsTerminologyService(R4),
                      new InMemoryTerminologyServerValidationSupport(R4),
                          new SnapshotGeneratingValidationSupport(R4))));

  private static final Pattern VARYING =
      Pattern.compile(
          "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}|\"20\\d\\d-[^\"]*\"|\"value\":[-0-9.]+|\"data\":\"[^\"]*|\"target\":\\[[^]]*|[0-9a-f]{12,}");

  private FhirValidation() {}

  static List<String> errors(String resource) {
    return VALIDATOR.validateWithResult(resource).getMessages().stream()
        .filter(message -> message.getSeverity().compareTo(ResultSeverityEnum.ERROR) >= 0)
        .map(message -> message.getLocationString() + ": " + message.getMessage())
        .toList();
  }

  /** One resource of each shape in an export: the rest differ only in ids, times and numbers. */
  static Collection<String> shapes(Path folder) throws IOException {
    Map<String, String> shapes = new LinkedHashMap<>();
    for (Path file : Disk.list(folder)) {
      Files.readAllLines(file)
          .forEach(line -> shapes.putIfAbsent(VARYING.matcher(line).replaceAll(""), line));
    }
    return shapes.values();
  }
}
