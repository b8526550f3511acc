package concord.study.internal.audit;

import static java.util.stream.Collectors.joining;

import concord.common.internal.text.Format;
import concord.study.internal.config.TomlDifference;
import concord.study.internal.event.Account;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.RunSummary;
import concord.study.internal.journal.Processing;
import concord.study.internal.ledger.HistoryEntry;
import concord.study.internal.state.StudyState;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts events into words, in their order, remembering each value so as to show it as the old one
 * later.
 */
final class ChangeDescriber {
  private final StudyState state;
  private final ZoneId zone;
  private final Map<String, String> values = new HashMap<>();
  private String site = "";

  record Change(
      String action, String subject, String recording, String from, String to, String reason) {
    static Change of(String action, String to) {
      return new Change(action, "", "", "", to, "");
    }

    Change about(@Nullable String code) {
      return new Change(action, Objects.toString(code, ""), recording, from, to, reason);
    }

    Change because(@Nullable String why) {
      return new Change(action, subject, recording, from, to, Objects.toString(why, ""));
    }
  }

  ChangeDescriber(StudyState state, ZoneId zone) {
    this.state = state;
    this.zone = zone;
  }

  List<Change> of(HistoryEntry item) {
    site = item.site().map(GovernanceEvent.Merged::site).orElse("");
    LedgerEvent event = item.event();
    if (event instanceof LedgerEvent.Reprocessed all) {
      return all.reruns().stream()
          .map(
              rerun ->
                  in(
                      rerun.recording(),
                      run("reprocessed", rerun.recording(), rerun.run()).because(all.reason())))
          .toList();
    } else if (event instanceof LedgerEvent.OfRecording about) {
      return List.of(in(about.recording(), ofRecording(about)));
    } else if (event instanceof GovernanceEvent.OfSubject about) {
      return List.of(ofSubject(about).about(about.subject()));
    }
    return List.of(ofStudy(event));
  }

  private Change ofRecording(LedgerEvent.OfRecording event) {
    String id = event.recording();
    if (event instanceof LedgerEvent.RecordingStarted started) {
      Manifest manifest = started.manifest();
      return Change.of(
          manifest.origin() == Manifest.Origin.IMPORT ? "imported" : "recording started",
          String.join(", ", manifest.deviceNames())
              + (manifest.origin() == Manifest.Origin.SIMULATION ? " (simulated)" : "")
              + Optional.ofNullable(started.basis())
                  .map(basis -> "; " + basis.describe())
                  .orElse(""));
    } else if (event instanceof LedgerEvent.RecordingEnded ended) {
      return Change.of(
          ended.interrupted() ? "closed after an interruption" : "recording sealed",
          ended.runs().stream().map(run -> run("", id, run).to()).collect(joining("\n")));
    } else if (event instanceof LedgerEvent.Marked marked) {
      return Change.of(
          "marked",
          "%s at %s: %s"
              .formatted(
                  marked.mark().kind().id(),
                  Format.moment(marked.mark().time(), zone),
                  marked.mark().text()));
    } else if (event instanceof LedgerEvent.MarkRetracted retracted) {
      return new Change("mark retracted", "", "", mark(retracted.mark()), "", retracted.reason());
    } else if (event instanceof LedgerEvent.Excluded excluded) {
      String span = excluded.exclusion().describe(zone);
      Stream.of("", site)
          .distinct()
          .forEach(numbering -> values.put(firstFree(numbering + id), span));
      return Change.of("excluded", span).because(excluded.exclusion().reason());
    } else if (event instanceof LedgerEvent.Restored restored) {
      return replaced("exclusion taken back", site + id + "#" + restored.exclusion(), "")
          .because(restored.reason());
    } else if (event instanceof LedgerEvent.ClockCorrected corrected) {
      return replaced(
              "clock corrected",
              id + " clock " + corrected.device(),
              corrected.device()
                  + ": "
                  + corrected.correction().describe(state.recording(id).manifest().start()))
          .because(corrected.reason());
    } else if (event instanceof LedgerEvent.Tied tied) {
      return replaced(
          "blood gas tied", "tie " + tied.specimen(), tied.specimen() + " at " + mark(tied.mark()));
    } else if (event instanceof LedgerEvent.Untied untied) {
      return replaced("blood gas untied", "tie " + untied.specimen(), "");
    }
    LedgerEvent.Signed signed = (LedgerEvent.Signed) event;
    return Change.of(
        "signed",
        "%s by %s; digest %s".formatted(signed.meaning(), signed.fullName(), signed.digest()));
  }

  private String mark(int number) {
    return (site.isEmpty() ? "mark " : "the site's mark ") + number;
  }

  private Change ofSubject(GovernanceEvent.OfSubject event) {
    String key = "consent " + event.subject();
    if (event instanceof GovernanceEvent.Enrolled enrolled) {
      values.put(key, enrolled.consent().describe());
      values.put("attributes " + event.subject(), enrolled.attributes().toString());
      return Change.of(
          "enrolled",
          enrolled.consent().describe()
              + enrolled.attributes().entrySet().stream()
                  .map(attribute -> "; " + attribute)
                  .collect(joining()));
    } else if (event instanceof GovernanceEvent.Described described) {
      return replaced(
              "attributes changed",
              "attributes " + event.subject(),
              described.attributes().toString())
          .because(described.reason());
    } else if (event instanceof GovernanceEvent.Consented consented) {
      return replaced("consent renewed", key, consented.consent().describe())
          .because(consented.reason());
    }
    GovernanceEvent.Withdrawn withdrawn = (GovernanceEvent.Withdrawn) event;
    return replaced(
            "withdrawn",
            key,
            "withdrawn; earlier data "
                + (withdrawn.keepData() ? "stays in analyses" : "is left out"))
        .because(withdrawn.reason());
  }

  private Change ofStudy(LedgerEvent event) {
    if (event instanceof LedgerEvent.StudyCreated created) {
      return Change.of("study created", created.study());
    } else if (event instanceof GovernanceEvent.Configured configured) {
      return changedLines("study.toml entered", configured.text()).because(configured.reason());
    } else if (event instanceof GovernanceEvent.AnalysisPlanned plan) {
      return changedLines(
              "analysis plan entered",
              plan.text()
                  + new TreeMap<>(plan.criteria())
                      .entrySet().stream()
                          .map(set -> "\n[criteria " + set.getKey() + "]\n" + set.getValue())
                          .collect(joining()))
          .because(plan.reason());
    } else if (event instanceof GovernanceEvent.Noted noted) {
      return Change.of(noted.kind().name().toLowerCase(Locale.ROOT).replace('_', ' '), noted.text())
          .about(noted.subject());
    } else if (event instanceof GovernanceEvent.AccountSet set) {
      Account account = set.account();
      return replaced(
              "account set",
              site + " account " + account.name(),
              "%s (%s), %s%s"
                  .formatted(
                      account.name(),
                      account.fullName(),
                      account.role().id(),
                      account.disabled() ? ", disabled" : ""))
          .because(set.reason());
    } else if (event instanceof GovernanceEvent.LoginFailed failed) {
      return Change.of("wrong password", failed.account());
    } else if (event instanceof GovernanceEvent.Refused refused) {
      return Change.of("refused", refused.message());
    } else if (event instanceof GovernanceEvent.Erased erased) {
      return Change.of(
              "erased",
              erased.journals().isEmpty()
                  ? "all raw bytes and values"
                  : String.join("\n", erased.journals()))
          .about(erased.subject())
          .because(erased.reason());
    } else if (event instanceof GovernanceEvent.Queried queried) {
      return Change.of("queried", queried.query());
    } else if (event instanceof GovernanceEvent.Merged merged) {
      return Change.of(
          "merged",
          "%s of '%s', up to its head %s"
              .formatted(
                  Format.count(merged.recordings().size(), "recording"),
                  merged.title(),
                  merged.head()));
    } else if (event instanceof LedgerEvent.Pushed pushed) {
      return Change.of(
          pushed.healthRecord() ? "pushed to a health record" : "pushed",
          pushed.server() + ": " + String.join(", ", pushed.recordings()));
    } else if (event instanceof LedgerEvent.Exported exported) {
      return Change.of(
          "exported " + exported.format(),
          exported.files().entrySet().stream()
              .map(file -> file.getKey() + " " + file.getValue())
              .collect(joining("\n")));
    }
    return Change.of(
        event instanceof GovernanceEvent.PasswordChanged ? "password changed" : "logged in", "");
  }

  private Change changedLines(String action, String toml) {
    Change whole = replaced(action, site + " " + action, toml);
    TomlDifference difference = TomlDifference.between(whole.from(), whole.to());
    return new Change(
        action,
        "",
        "",
        String.join("\n", difference.removed()),
        String.join("\n", difference.added()),
        "");
  }

  private Change run(String action, String recording, RunSummary run) {
    Processing how = run.processing();
    return replaced(
        action,
        recording + " run " + how.device(),
        "%s, run %d, by %s: %s"
            .formatted(how.device(), how.number(), how.plugin(), how.describedInALine()));
  }

  private Change replaced(String action, String key, String value) {
    return new Change(action, "", "", Objects.toString(values.put(key, value), ""), value, "");
  }

  private Change in(String recording, Change change) {
    return new Change(
        change.action(),
        state.recording(recording).manifest().subject(),
        recording,
        change.from(),
        change.to(),
        change.reason());
  }

  private String firstFree(String prefix) {
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> prefix + "#" + number)
        .filter(key -> !values.containsKey(key))
        .findFirst()
        .orElseThrow();
  }
}
