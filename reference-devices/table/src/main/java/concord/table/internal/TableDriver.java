package concord.table.internal;

import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.InputFile;
import concord.api.Output;
import concord.api.Recognition;
import concord.api.Role;
import concord.api.Settings;
import concord.signal.measurement.MeasurementTable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code table}. */
@Component
public final class TableDriver implements Driver {
  private static final Declaration DECLARATION =
      Declaration.of("table", "Any table: CSV, TSV, semicolons, blanks or xlsx", Role.REFERENCE)
          .longestSilence(Duration.ofSeconds(30))
          .probedWith(List.of())
          .settings(List.of(MeasurementTable.COLUMNS))
          .settings(MeasurementTable.OTHER_SETTINGS)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    return MeasurementTable.separated(
        settings, output, MeasurementTable.lines(settings, output, MeasurementTable.Judge.NONE));
  }

  @Override
  public List<Recognition> recognise(InputFile file, Map<String, String> given) throws IOException {
    return MeasurementTable.recognise(file, given);
  }
}
