package concord.core.internal.align;

import concord.api.Quantity;
import concord.core.internal.store.Series;
import concord.core.internal.study.StudyState;
import concord.core.internal.support.Refusal;
import concord.core.internal.support.Spelling;
import java.util.List;
import java.util.stream.Stream;

/** The series that a request names, checked for being comparable. */
record Selection(Quantity quantity, List<Sitting> sittings) {

  static Selection of(CompareRequest request, StudyState state, List<Series> all) {
    if (all.isEmpty()) {
      throw new Refusal(
          "The study has no finished recording with values yet. Use 'concord record' or 'concord import' first.");
    }
    if (request.test().equals(request.reference())) {
      throw new Refusal(
          "The test and the reference are both "
              + request.test()
              + ". Name two different channels.");
    }
    request.subjects().forEach(state::subject);
    List<Series> tests = named(request.test(), request, all);
    List<Series> references = named(request.reference(), request, all);
    Series first = tests.get(0);
    for (Series other : Stream.concat(tests.stream(), references.stream()).toList()) {
      if (!other.channel().quantity().unit().equals(first.channel().quantity().unit())) {
        throw new Refusal(
            "%s is in %s but %s is in %s. Limits of agreement need the same unit."
                .formatted(first.name(), unit(first), other.name(), unit(other)));
      }
    }
    return new Selection(first.channel().quantity(), Sitting.of(tests, references));
  }

  private static List<Series> named(String name, CompareRequest request, List<Series> all) {
    List<Series> named = all.stream().filter(series -> series.name().equals(name)).toList();
    if (named.isEmpty()) {
      throw new Refusal(
          "Nothing was recorded as '%s'. %s"
              .formatted(
                  name, Spelling.advice(name, all.stream().map(Series::name).distinct().toList())));
    }
    List<Series> chosen =
        named.stream()
            .filter(
                series ->
                    request.subjects().isEmpty()
                        || request.subjects().contains(series.run().manifest().subject()))
            .toList();
    if (chosen.isEmpty()) {
      throw new Refusal(
          "%s was not recorded for %s. 'concord status' lists the recordings."
              .formatted(name, String.join(" or ", request.subjects())));
    }
    return chosen;
  }

  private static String unit(Series series) {
    String unit = series.channel().quantity().unit();
    return unit.isEmpty() ? "an unknown unit" : unit;
  }
}
