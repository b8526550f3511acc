package concord.study.internal.config;

import static java.util.stream.Collectors.joining;

import concord.api.Setting;
import concord.common.internal.toml.TomlSection;
import concord.common.internal.toml.TomlText;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an ethics board has approved: the table {@code [irb]} of study.toml.
 *
 * @param expires the last day; null where no continuing review is required
 * @param waiver whether the board has waived consent
 */
public record Approval(
    String number,
    String protocolVersion,
    LocalDate approved,
    @Nullable LocalDate expires,
    List<String> consentForms,
    boolean waiver,
    boolean suspended,
    WithdrawnData withdrawnData) {
  /** What becomes, in analyses, of the data from before a withdrawal. */
  public enum WithdrawnData {
    KEEP,
    EXCLUDE
  }

  static Approval read(TomlSection irb) {
    irb.allowOnly(
        List.of(
            "number",
            "protocol_version",
            "approved",
            "expires",
            "consent_forms",
            "waiver",
            "suspended",
            "withdrawn_data"));
    LocalDate approved = date(irb, "approved");
    LocalDate expires = irb.text("expires").isPresent() ? date(irb, "expires") : null;
    if (expires != null && expires.isBefore(approved)) {
      throw irb.refusal("expires", "the approval expires before it begins.");
    }
    boolean waiver = irb.find(Setting.flag("waiver", "")).orElse(false);
    if (irb.texts("consent_forms").isEmpty() && !waiver) {
      throw irb.refusal(
          "consent_forms",
          "list the approved forms, as in consent_forms = [\"Form v1\"], or state waiver = true.");
    }
    return new Approval(
        irb.required("number"),
        irb.required("protocol_version"),
        approved,
        expires,
        irb.texts("consent_forms"),
        waiver,
        irb.find(Setting.flag("suspended", "")).orElse(false),
        irb.find(Setting.choice("withdrawn_data", WithdrawnData.class, ""))
            .orElse(WithdrawnData.KEEP));
  }

  /** Why nobody may be enrolled or recorded on that day. */
  public Optional<String> lapse(LocalDate day) {
    if (suspended) {
      return Optional.of("The approval " + number + " is suspended");
    }
    if (day.isBefore(approved)) {
      return Optional.of("The approval " + number + " begins on " + approved);
    }
    return Optional.ofNullable(expires)
        .filter(day::isAfter)
        .map(last -> "The approval " + number + " lapsed after " + last);
  }

  /** As the table of study.toml. */
  public String toml() {
    return "[irb]\nnumber = %s\nprotocol_version = %s\napproved = %s\n%sconsent_forms = [%s]\nwaiver = %s\nsuspended = %s\nwithdrawn_data = \"%s\"\n"
        .formatted(
            TomlText.quoted(number),
            TomlText.quoted(protocolVersion),
            approved,
            expires == null ? "" : "expires = " + expires + "\n",
            consentForms.stream().map(TomlText::quoted).collect(joining(", ")),
            waiver,
            suspended,
            withdrawnData.name().toLowerCase(Locale.ROOT));
  }

  public String describe() {
    return "Approval %s, protocol version %s, from %s%s%s"
        .formatted(
            number,
            protocolVersion,
            approved,
            expires == null ? "" : " to " + expires,
            suspended ? ", SUSPENDED" : "");
  }

  private static LocalDate date(TomlSection irb, String key) {
    try {
      return LocalDate.parse(irb.required(key));
    } catch (DateTimeParseException wrong) {
      throw irb.refusal(key, "'" + key + "' must be a date, such as 2025-03-31.");
    }
  }
}
