package concord.study.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.common.internal.io.Sha256;
import concord.study.internal.account.AccountService;
import concord.study.internal.account.Secret;
import concord.study.internal.annotation.AnnotationService;
import concord.study.internal.event.Account;
import concord.study.internal.event.Consent;
import concord.study.internal.event.Exclusion;
import concord.study.internal.event.JournalSummary;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.journal.JournalEntry;
import concord.study.internal.journal.JournalWriter;
import concord.study.internal.subject.SubjectService;
import concord.testing.internal.RecordedNotices;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;

/** Small studies for tests of the rules, made without any plugin. */
public final class TestStudies {
  public static final Instant NOW = Instant.parse("2025-03-31T09:00:00Z");
  public static final Clock CLOCK = Clock.fixed(NOW, ZoneOffset.UTC);
  public static final String DEVICE = "rad8";
  public static final String APPROVAL =
      """
      [irb]
      number = "TEST-1"
      protocol_version = "1.0"
      approved = 2025-01-01
      consent_forms = ["v1"]
      """;

  private TestStudies() {}

  /** Its title is the folder's name. */
  public static StudyFolder create(Path folder, String moreToml, String... subjects)
      throws IOException {
    StudyFolder study =
        StudyFolder.create(
            folder,
            "title = '" + folder.getFileName() + "'\ntimezone = 'UTC'\n" + moreToml,
            CLOCK,
            new RecordedNotices());
    for (String code : subjects) {
      enroll(study, code);
    }
    return study;
  }

  public static void enroll(StudyFolder study, String code) throws IOException {
    new SubjectService(study).enroll(code, Consent.signed("v1", study.today(), "test"), Map.of());
  }

  public static Secret passwordOf(String name) {
    return new Secret("the password of " + name);
  }

  /** Adds an account, and returns the study as its user sees it. */
  public static StudyFolder account(StudyFolder study, String name, Account.Role role)
      throws IOException {
    new AccountService(study).add(name, "Test " + role.id(), role, passwordOf(name));
    return new AccountService(study).logIn(name, passwordOf(name));
  }

  /** Adds a sealed recording that has raw bytes only, and returns its id. */
  public static String record(StudyFolder study, String subject) throws IOException {
    Manifest.Source source =
        new Manifest.Source(
            "a port",
            null,
            null,
            List.of(
                new Manifest.Setup(
                    DEVICE, "absent", null, ZoneOffset.UTC, null, Map.of(), Map.of())));
    Manifest manifest =
        new Manifest(
            Manifest.newId(NOW),
            subject,
            Manifest.Origin.LIVE,
            NOW,
            null,
            true,
            List.of(source),
            null);
    try (RecordingFolder folder = RecordingFolder.create(study, manifest.id())) {
      try (JournalWriter journal = folder.newJournal(source)) {
        journal.append(
            new JournalEntry(
                JournalEntry.Kind.RECEIVED, Duration.ZERO, "SPO2=097%\r\n".getBytes(UTF_8)));
      }
      JournalSummary sealed =
          new JournalSummary(
              source.journalName(),
              Sha256.of(journal(study, manifest.id())),
              11,
              0,
              Duration.ZERO,
              0,
              0);
      folder.begin(
          manifest,
          state -> {},
          List.of(
              new LedgerEvent.RecordingEnded(
                  manifest.id(), false, Duration.ofMinutes(1), List.of(sealed), List.of())));
    }
    return manifest.id();
  }

  public static Path journal(StudyFolder study, String recording) {
    return study.recordingsFolder().resolve(recording).resolve(DEVICE + ".journal");
  }

  public static void exclude(StudyFolder study, String recording, int fromSecond, String reason)
      throws IOException {
    new AnnotationService(study)
        .exclude(recording, new Exclusion(null, null, NOW.plusSeconds(fromSecond), null, reason));
  }
}
