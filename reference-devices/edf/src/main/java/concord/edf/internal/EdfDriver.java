package concord.edf.internal;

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

/** Publishes the driver {@code edf}. */
@Component
public final class EdfDriver implements Driver {
  private static final Declaration DECLARATION =
      Declaration.of("edf", "EDF, EDF+ and BDF files, with gaps and annotations", Role.REFERENCE)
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
    return new EdfDecoder(new Signals(settings, output), output);
  }

  @Override
  public List<Recognition> recognise(InputFile file, Map<String, String> given) throws IOException {
    return FileHeader.begins(file.start())
        ? List.of(new Recognition(Recognition.Evidence.SIGNATURE, given))
        : List.of();
  }
}
