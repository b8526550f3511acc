package concord.cli.internal.command;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Copies options into requests. An option that was not given leaves the API's own default. */
public final class Options {
  private Options() {}

  public static <R, V> R ifGiven(R request, @Nullable V option, BiFunction<R, V, R> with) {
    return option == null ? request : with.apply(request, option);
  }
}
