package concord.vital.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.InputFile;
import concord.api.Output;
import concord.api.Recognition;
import concord.api.Role;
import concord.api.Settings;
import concord.signal.measurement.Signals;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code vital}. */
@Component
public final class VitalDriver implements Driver {
  private static final Declaration DECLARATION =
      Declaration.of("vital", "Vital Recorder's .vital files", Role.REFERENCE)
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
    return new Gunzip(new Packets(new Signals(settings, output), output), output);
  }

  @Override
  public List<Recognition> recognise(InputFile file, Map<String, String> given) throws IOException {
    try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(file.start()))) {
      return Arrays.equals(unpacked.readNBytes(4), Packets.SIGNATURE.getBytes(US_ASCII))
          ? List.of(new Recognition(Recognition.Evidence.SIGNATURE, given))
          : List.of();
    } catch (ZipException | EOFException notGzip) {
      return List.of();
    }
  }
}
