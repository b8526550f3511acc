package concord.table.internal;

import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.Output;
import concord.api.Role;
import concord.api.Settings;
import concord.signal.measurement.MeasurementTable;
import java.time.Duration;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code table}. */
@Component
public final class TableDriver implements Driver {
  private static final Declaration DECLARATION =
      Declaration.of("table", "Any table: CSV, TSV, semicolons, blanks or xlsx", Role.REFERENCE)
          .longestSilence(Duration.ofSeconds(30))
          .settings(List.of(MeasurementTable.COLUMNS.required()))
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
}
