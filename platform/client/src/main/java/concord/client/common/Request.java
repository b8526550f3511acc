package concord.client.common;

import java.util.function.Consumer;

/**
 * What all requests have in common. A request is immutable: each {@code with} method checks its
 * argument and returns a changed copy, and the method of the same name without {@code with} reads
 * the setting. Only Concord extends this class.
 *
 * @param <T> the request's own type
 */
public abstract class Request<T> implements Cloneable {
  private final Class<T> type;

  protected Request(Class<T> type) {
    this.type = type;
  }

  /** Returns a copy, which is changed before anyone else can see it. */
  protected final T with(Consumer<T> change) {
    try {
      T copy = type.cast(clone());
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError("A request is Cloneable", impossible);
    }
  }

  /** Throws an {@link InvalidRequestException} unless a setting is valid. */
  protected static void require(boolean valid, String setting, String problem) {
    if (!valid) {
      throw new InvalidRequestException(setting, problem);
    }
  }
}
