package concord.console.internal.api;

import static concord.console.internal.http.Call.ifGiven;

import concord.api.Range;
import concord.client.analysis.AnalysisOptions;
import concord.client.analysis.ComparisonRequest;
import concord.client.analysis.Lag;
import concord.client.analysis.PairingMode;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import concord.console.internal.http.Call;
import io.javalin.http.BadRequestResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the options of a comparison from a call. They have the names of {@code compare}'s own. */
final class ComparisonOptions {
  private static final List<String> VALUES =
      List.of(
          "test",
          "reference",
          "subject",
          "recording",
          "phase",
          "lag",
          "pairing",
          "window",
          "by",
          "covariate",
          "threshold",
          "criteria",
          "channel",
          "date",
          "start");
  private static final List<String> FLAGS =
      List.of("include_questionable", "correlation_only", "co_oximetry");

  private ComparisonOptions() {}

  /** Of two channels of the study. */
  static ComparisonRequest ofStudy(Call call) {
    return apply(
        call,
        ComparisonRequest.of(call.text("test"), call.text("reference")),
        call.study().criteriaNames());
  }

  /** {@code criteria} are the names that may be used, since a browser may name no file. */
  static ComparisonRequest apply(Call call, ComparisonRequest channels, List<String> criteria) {
    for (String name : call.list("criteria")) {
      if (!criteria.contains(name) && !criteria.contains(name.replaceFirst(":[a-z]+$", ""))) {
        throw new ConcordException(
            "There are no criteria '" + name + "'. " + Formats.suggestion(name, criteria));
      }
    }
    AnalysisOptions analysis =
        AnalysisOptions.defaults()
            .withGroupings(call.list("by"))
            .withCovariates(call.list("covariate"))
            .withThresholds(call.list("threshold"))
            .withCriteria(call.list("criteria"))
            .withCoOximetry(call.flag("co_oximetry"));
    Lag lag =
        call.optional("lag").equals(Optional.of("auto"))
            ? Lag.AUTO
            : Lag.of(Seconds.toDuration(call.number("lag").orElse(0.0)));
    ComparisonRequest request =
        channels
            .withSubjects(call.list("subject"))
            .withRecordings(call.list("recording"))
            .withPhases(call.list("phase"))
            .withLag(lag)
            .withQuestionable(call.flag("include_questionable"))
            .withCorrelationOnly(call.flag("correlation_only"))
            .withAnalysis(ifGiven(analysis, range(call), AnalysisOptions::withRange));
    request =
        ifGiven(request, call.choice("pairing", PairingMode.class), ComparisonRequest::withPairing);
    return ifGiven(
        request, call.number("window").map(Seconds::toDuration), ComparisonRequest::withWindow);
  }

  /** The words of a command that gives the same figures, for the foot of the report. */
  static List<String> command(Call call, List<String> files) {
    List<String> command = new ArrayList<>(List.of("compare"));
    command.addAll(files);
    for (String name : VALUES) {
      call.list(name).forEach(value -> command.addAll(List.of("--" + name, value)));
    }

    range(call)
        .ifPresent(
            range -> command.addAll(List.of("--range", String.join(":", call.list("range")))));
    FLAGS.stream().filter(call::flag).forEach(name -> command.add("--" + name.replace('_', '-')));
    command.addAll(List.of("--report", "report.html"));
    return command;
  }

  private static Optional<Range> range(Call call) {
    List<String> ends = call.list("range");
    if (ends.isEmpty()) {
      return Optional.empty();
    }
    if (ends.size() != 2
        || !ends.stream().allMatch(end -> end.matches("-?\\d{1,9}(\\.\\d+)?"))
        || Double.parseDouble(ends.get(0)) > Double.parseDouble(ends.get(1))) {
      throw new BadRequestResponse("'range' must be two numbers, the lower first.");
    }
    return Optional.of(new Range(Double.parseDouble(ends.get(0)), Double.parseDouble(ends.get(1))));
  }
}
