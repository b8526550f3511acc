package concord.core.internal.port;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** Where connections to one device come from, again and again. */
public interface Port extends Closeable {

  /**
   * Tries once. Empty if all is well but nobody has called yet.
   *
   * @throws IOException with a message that names the cause and the remedy
   */
  Optional<Link> connect() throws IOException;

  @Override
  default void close() throws IOException {}
}
