package concord.cli.internal.people;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.HelpGroup;
import concord.client.people.ConsentRequest;
import java.time.LocalDate;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A consent, or its waiver. */
@HelpGroup("Consent")
final class ConsentOptions {
  @Option(
      names = "--consent",
      paramLabel = "FORM",
      description = "The name of the consent form that was signed.")
  private @Nullable String form;

  @Option(
      names = "--waiver",
      paramLabel = "REASON",
      description = "The reason why no consent is needed.")
  private @Nullable String waiver;

  @Option(
      names = "--date",
      paramLabel = "YYYY-MM-DD",
      description = "The day it was signed (default: today).")
  private @Nullable LocalDate date;

  @Option(
      names = "--obtained-by",
      paramLabel = "NAME",
      description = "The member of staff who obtained it (default: you).")
  private @Nullable String obtainedBy;

  @Option(
      names = "--guardian",
      paramLabel = "RELATION",
      description = "Who signed for the subject, such as mother. Never give a name.")
  private @Nullable String guardian;

  @Option(
      names = "--expires",
      paramLabel = "YYYY-MM-DD",
      description = "Its last valid day, if it must be renewed.")
  private @Nullable LocalDate expires;

  boolean areGiven() {
    return Stream.of(form, waiver, date, obtainedBy, guardian, expires).anyMatch(Objects::nonNull);
  }

  ConsentRequest request() {
    ConsentRequest consent;
    if (form != null && waiver == null) {
      consent = ConsentRequest.signed(form);
    } else if (form == null && waiver != null) {
      consent = ConsentRequest.waived(waiver);
    } else {
      throw new UsageException("Give either --consent FORM or --waiver REASON.");
    }
    consent = ifGiven(consent, date, ConsentRequest::withDate);
    consent = ifGiven(consent, obtainedBy, ConsentRequest::withObtainedBy);
    consent = ifGiven(consent, guardian, ConsentRequest::withGuardian);
    return ifGiven(consent, expires, ConsentRequest::withExpiry);
  }
}
