package concord.core.internal.study;

import concord.core.internal.support.Refusal;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An enrolled person, known only by a code.
 *
 * @param consentForm the form that was signed; null under a waiver
 * @param waiver why no consent was needed; null if it was given
 * @param attributes such as sex or skin tone
 */
public record Subject(
    String code,
    @Nullable String consentForm,
    @Nullable String waiver,
    Map<String, String> attributes) {
  private static final Pattern CODE = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,39}");
  private static final Pattern ATTRIBUTE = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,39}");

  /** Checks what a user typed. What is already in a ledger is taken as it is. */
  void check() {
    if (!CODE.matcher(code).matches()) {
      throw new Refusal(
          "'"
              + code
              + "' cannot be a subject's code. Use up to 40 letters, digits, '.', '_' and '-', and never a name.");
    }
    if (code.equalsIgnoreCase(Manifest.BENCH)) {
      throw new Refusal(
          "'" + code + "' stands for work in a gas chamber, and cannot be a subject's code.");
    }
    if ((consentForm == null) == (waiver == null)
        || Objects.toString(consentForm, waiver).isBlank()) {
      throw new Refusal("Name either the consent form that was signed or the reason for a waiver.");
    }
    for (String name : attributes.keySet()) {
      if (!ATTRIBUTE.matcher(name).matches()) {
        throw new Refusal(
            "'" + name + "' cannot name an attribute. Use up to 40 letters, digits, '_' and '-'.");
      }
    }
  }
}
