package concord.api;

/** Names end up in file names, CSV cells and FHIR ids, so they keep to a small alphabet. */
final class Names {
  private static final int MAX_LENGTH = 64;

  private Names() {}

  static void check(String what, String name) {
    if (!isName(name)) {
      throw new IllegalArgumentException(
          "'%s' cannot be a %s: use up to 64 lower-case letters, digits, '_' and '-', starting with a letter"
              .formatted(name, what));
    }
  }

  /** Every flag of every sample passes here, which a regular expression would slow. */
  private static boolean isName(String name) {
    for (int at = 0; at < name.length(); at++) {
      char next = name.charAt(at);
      boolean isLetter = next >= 'a' && next <= 'z';
      boolean mayFollow = (next >= '0' && next <= '9') || next == '_' || next == '-';
      if (!isLetter && (at == 0 || !mayFollow)) {
        return false;
      }
    }
    return !name.isEmpty() && name.length() <= MAX_LENGTH;
  }
}
