package concord.fhir.internal.reading;

import concord.api.Attachment;
import concord.api.Channel;
import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.InputFile;
import concord.api.Output;
import concord.api.Quantity;
import concord.api.Recognition;
import concord.api.Role;
import concord.api.Setting;
import concord.api.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code fhir}. */
@Component
public final class FhirDriver implements Driver {
  public static final String ID = "fhir";

  static final Setting<String> PATIENT =
      Setting.text("patient", "In a file of several patients, the id of the one to take");
  static final Setting<String> DEVICE =
      Setting.text("device", "In a file of several devices, the id of the one to take");

  private static final Pattern RESOURCE =
      Pattern.compile("\"resourceType\"\\s*:\\s*\"(Observation|Bundle)\"");
  private static final Declaration DECLARATION =
      Declaration.of(ID, "FHIR R4 Observations, as a Bundle or NDJSON", Role.REFERENCE)
          .probedWith(List.of())
          .channels(
              Stream.of(Quantity.SO2, Quantity.PO2, Quantity.PCO2, Quantity.PH)
                  .map(Channel::of)
                  .toList())
          .settings(List.of(PATIENT, DEVICE))
          .namesPatients()
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    return new ObservationDecoder(settings, output);
  }

  @Override
  public List<Recognition> recognise(InputFile file, Map<String, String> given) throws IOException {
    String start = new Attachment(file.name(), file.start()).text().stripLeading();
    return start.startsWith("{") && RESOURCE.matcher(start).find()
        ? List.of(new Recognition(Recognition.Evidence.SIGNATURE, given))
        : List.of();
  }
}
