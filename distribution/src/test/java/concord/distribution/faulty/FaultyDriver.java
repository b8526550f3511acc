package concord.distribution.faulty;

import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.Output;
import concord.api.Settings;
import org.osgi.service.component.annotations.Component;

/** A component that cannot be made. */
@Component
public final class FaultyDriver implements Driver {

  public FaultyDriver() {
    throw new IllegalStateException("no licence file");
  }

  @Override
  public Declaration declaration() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    throw new UnsupportedOperationException();
  }
}
