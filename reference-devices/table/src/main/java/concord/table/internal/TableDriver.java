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
import concord.signal.packet.PacketLayout;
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
          .settings(DrawRows.SETTINGS)
          .settings(PacketLayout.SETTINGS)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    return MeasurementTable.separated(
        settings, output, MeasurementTable.lines(settings, output, DrawRows.of(settings)));
  }

  @Override
  public List<Recognition> recognise(InputFile file, Map<String, String> given) throws IOException {
    // Packets show nothing to recognise, so the user's description of them stands.
    boolean isPackets =
        PacketLayout.SETTINGS.stream().anyMatch(setting -> given.containsKey(setting.key()));
    return isPackets
        ? List.of(new Recognition(Recognition.Evidence.FORM, given))
        : MeasurementTable.recognise(file, given);
  }
}
