package concord.api;

import java.util.regex.Pattern;

/** Names end up in file names, CSV cells and FHIR ids, so they keep to a small alphabet. */
final class Names {
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_-]{0,63}");

  private Names() {}

  static void check(String what, String name) {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "'%s' cannot be a %s: use up to 64 lower-case letters, digits, '_' and '-', starting with a letter"
              .formatted(name, what));
    }
  }
}
