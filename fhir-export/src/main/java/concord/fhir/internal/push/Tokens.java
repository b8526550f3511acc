package concord.fhir.internal.push;

import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where access tokens come from. */
interface Tokens {
  String current() throws IOException;

  /** The server has refused the current one. */
  void discard();

  /** False only where it is known that the token allows no search for Observations. */
  default boolean maySearch() {
    return true;
  }

  /** The user's own, which another program may renew in its file. */
  final class Given implements Tokens {
    private final Supplier<String> source;
    private @Nullable String token;

    Given(Supplier<String> source) {
      this.source = source;
    }

    @Override
    public String current() {
      token = token == null ? source.get() : token;
      return token;
    }

    @Override
    public void discard() {
      token = null;
    }
  }
}
