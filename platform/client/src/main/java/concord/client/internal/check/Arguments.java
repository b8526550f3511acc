package concord.client.internal.check;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks arguments at the API's border, since callers such as MATLAB have no null checker and a
 * null could reach the ledger.
 */
public final class Arguments {
  private Arguments() {}

  /**
   * Throws a {@link NullPointerException} if an argument is null, or is a collection or map that
   * holds one.
   */
  public static void requireNoNull(@Nullable Object... arguments) {
    for (int index = 0; index < arguments.length; index++) {
      if (hasNull(arguments[index])) {
        throw new NullPointerException("Argument " + (index + 1) + " is null, or holds a null");
      }
    }
  }

  private static boolean hasNull(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return hasNull(map.keySet()) || hasNull(map.values());
    }
    return value == null
        || (value instanceof Collection<?> items && items.stream().anyMatch(Arguments::hasNull));
  }
}
