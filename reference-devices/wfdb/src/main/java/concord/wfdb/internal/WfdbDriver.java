package concord.wfdb.internal;

import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.InputFile;
import concord.api.Output;
import concord.api.Recognition;
import concord.api.Role;
import concord.api.Settings;
import concord.signal.measurement.Signals;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code wfdb}. */
@Component
public final class WfdbDriver implements Driver {
  private static final Declaration DECLARATION =
      Declaration.of("wfdb", "PhysioNet's WFDB records; give the .hea file", Role.REFERENCE)
          .probedWith(List.of())
          .settings(Signals.SETTINGS)
          .namesPatients()
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    return new RecordDecoder(new Signals(settings, output), output);
  }

  @Override
  public List<Recognition> recognise(InputFile file, Map<String, String> given) {
    return RecordHeader.isHeader(file.name())
        ? List.of(new Recognition(Recognition.Evidence.SIGNATURE, given))
        : List.of();
  }

  @Override
  public List<String> companionsOf(InputFile file) throws IOException {
    return RecordHeader.isHeader(file.name())
        ? RecordHeader.parse(file.start()).files()
        : List.of();
  }
}
