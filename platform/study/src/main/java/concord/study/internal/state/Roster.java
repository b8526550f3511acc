package concord.study.internal.state;

import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.study.internal.config.Approval;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.ledger.HistoryEntry;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Gathers what the ledger says about subjects. After a merge, a subject may have entries from both
 * studies.
 */
final class Roster {
  private final Map<String, Subject> subjects = new LinkedHashMap<>();
  private final Map<String, String> sites = new HashMap<>();
  private final Map<String, Map<String, String>> attributesAtSite = new HashMap<>();
  private final Set<String> withdrawnHere = new HashSet<>();
  private boolean keepsWithdrawnData = true;

  void apply(HistoryEntry item) {
    LedgerEvent event = item.event();
    if (event instanceof GovernanceEvent.Enrolled enrolled) {
      String code = enrolled.subject();
      subjects.put(
          code, new Subject(code, enrolled.consent(), enrolled.attributes(), Optional.empty()));
      item.site().ifPresent(merged -> sites.put(code, merged.site()));
      attributesAtSite.put(code, enrolled.attributes());
    } else if (event instanceof GovernanceEvent.OfSubject about) {
      Subject before = get(about.subject());
      subjects.put(
          before.code(),
          item.site().isPresent() ? afterSite(about, before) : afterOwn(about, before));
    } else if (event instanceof GovernanceEvent.Configured configured
        && item.site().isEmpty()
        && configured.irb() != null) {
      keepsWithdrawnData = configured.irb().withdrawnData() == Approval.WithdrawnData.KEEP;
    }
  }

  List<Subject> all() {
    return List.copyOf(subjects.values());
  }

  /** Refuses a code that is not enrolled. */
  Subject get(String code) {
    Subject subject = subjects.get(code);
    if (subject == null) {
      String advice = subjects.isEmpty() ? "" : " " + Spelling.advice(code, subjects.keySet());
      throw new RefusedException(
          "The subject %s is not enrolled.%s To enrol: concord enroll %s --consent FORM"
              .formatted(code, advice, code));
    }
    return subject;
  }

  /** The id of the site that enrolled a subject; empty for the study's own. */
  Optional<String> siteOf(String code) {
    return Optional.ofNullable(sites.get(code));
  }

  private Subject afterOwn(GovernanceEvent.OfSubject event, Subject before) {
    if (event instanceof GovernanceEvent.Described described) {
      return before.withAttributes(described.attributes());
    } else if (event instanceof GovernanceEvent.Consented renewed) {
      withdrawnHere.remove(before.code());
      return before.withConsent(renewed.consent()).withWithdrawal(Optional.empty());
    }
    withdrawnHere.add(before.code());
    return before.withWithdrawal(Optional.of((GovernanceEvent.Withdrawn) event));
  }

  /** The site did not know what had been entered here, so it undoes none of that by the way. */
  private Subject afterSite(GovernanceEvent.OfSubject event, Subject before) {
    if (event instanceof GovernanceEvent.Described described) {
      return before.withAttributes(changedAsAtSite(before, described.attributes()));
    } else if (event instanceof GovernanceEvent.Consented renewed) {
      return before
          .withConsent(renewed.consent())
          .withWithdrawal(
              withdrawnHere.contains(before.code()) ? before.withdrawal() : Optional.empty());
    }
    GovernanceEvent.Withdrawn withdrawn = (GovernanceEvent.Withdrawn) event;
    boolean keep =
        withdrawn.keepData() && (before.isWithdrawn() ? before.isAnalysed() : keepsWithdrawnData);
    return before.withWithdrawal(
        Optional.of(new GovernanceEvent.Withdrawn(before.code(), keep, withdrawn.reason())));
  }

  private Map<String, String> changedAsAtSite(Subject subject, Map<String, String> now) {
    Map<String, String> earlier = attributesAtSite.getOrDefault(subject.code(), Map.of());
    attributesAtSite.put(subject.code(), now);
    Map<String, String> merged = new TreeMap<>(subject.attributes());
    merged.keySet().removeIf(name -> earlier.containsKey(name) && !now.containsKey(name));
    now.forEach(
        (name, value) -> {
          if (!value.equals(earlier.get(name))) {
            merged.put(name, value);
          }
        });
    return merged;
  }
}
