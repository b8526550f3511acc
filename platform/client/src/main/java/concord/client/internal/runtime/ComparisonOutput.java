package concord.client.internal.runtime;

import concord.analysis.internal.comparison.ComparisonPlan;
import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.findings.Analysis;
import concord.analysis.internal.findings.Outcome;
import concord.client.analysis.CriterionResult;
import concord.client.analysis.OutputFiles;
import concord.client.common.InvalidRequestException;
import concord.client.internal.mapping.AnalysisPlans;
import concord.common.internal.io.Sha256;
import concord.common.internal.message.Spelling;
import concord.exchange.internal.table.PairsCsv;
import concord.report.internal.content.Part;
import concord.report.internal.content.Results;
import concord.report.internal.document.Document;
import concord.report.internal.page.AgreementReport;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyLog;
import concord.study.internal.state.PlanVersion;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Gives the text, JSON and files of some results. A study's files are entered in its ledger.
 *
 * @param imprint gives a report's head and foot, for the words of a command
 * @param context empty for a table, and for a study that was made for two files and is gone
 */
public record ComparisonOutput(
    Results results,
    Function<List<String>, Document.Imprint> imprint,
    Optional<StudyContext> context) {
  /** {@code labels} are added to those of study.toml. */
  public static ComparisonOutput of(
      StudyContext context,
      List<Results.Input> inputs,
      Map<String, String> labels,
      List<PlanVersion> plan) {
    requireUsed(labels, inputs.get(0).analysis().outcomes());
    Map<String, String> all = new HashMap<>(context.study().config().labels());
    all.putAll(labels);
    return new ComparisonOutput(
        Results.of(
            inputs,
            new Results.Naming(all, List.copyOf(context.study().config().deviceKeys().keySet())),
            plan,
            context.zone()),
        context::imprint,
        Optional.of(context));
  }

  /** Hashes the file at once, so that a later report names the bytes that were read. */
  public static ComparisonOutput ofTable(
      Installation installation, List<Outcome> outcomes, Map<String, String> labels, Path file)
      throws IOException {
    requireUsed(labels, outcomes);
    String name = String.valueOf(file.getFileName());
    ZoneId zone = ZoneId.systemDefault();
    return new ComparisonOutput(
        Results.of(
                List.of(new Results.Input("", Analysis.of(outcomes), List.of())),
                new Results.Naming(labels, List.of()),
                List.of(),
                zone)
            .from(
                Files.isRegularFile(file)
                    ? "From the file " + name + ", whose SHA-256 is " + Sha256.of(file) + "."
                    : "From a stream."),
        command -> installation.imprint(name, zone, command),
        Optional.empty());
  }

  /** The same, for a part of the results. */
  public ComparisonOutput showing(Results some) {
    return new ComparisonOutput(some, imprint, context);
  }

  public Optional<StudyLog> log() {
    return context.map(open -> open.study().log());
  }

  public List<CriterionResult> criteria() {
    return results.parts().stream()
        .flatMap(part -> AnalysisPlans.results(part.findings().assessments()).stream())
        .toList();
  }

  public List<Path> write(OutputFiles wanted) {
    ResultFiles.refuse(wanted.points(), "points");
    ResultFiles.refuse(wanted.calibration(), "calibration");
    if (results.comparisons().isEmpty()) {
      ResultFiles.refuse(wanted.pairs(), "pairs");
      ResultFiles.refuse(wanted.candidates(), "candidates");
    }
    return Calls.call(
        log(),
        () -> {
          ResultFiles files = new ResultFiles();
          Results listed = withListing();
          files.addDocument(
              wanted, () -> AgreementReport.of(listed, imprint.apply(wanted.command())));
          addPairs(files, wanted.pairs(), false);
          addPairs(files, wanted.candidates(), true);
          boolean hasValues = wanted.pairs().isPresent() || wanted.candidates().isPresent();
          return context.isPresent()
              ? files.write(context.get().study(), hasValues ? "pairs" : "comparison")
              : files.write();
        });
  }

  static void requireUsed(Map<String, String> labels, List<Outcome> outcomes) {
    List<String> names =
        outcomes.stream()
            .flatMap(outcome -> Stream.of(outcome.test(), outcome.reference()))
            .flatMap(name -> Stream.of(name, ComparisonPlan.deviceOf(name)))
            .distinct()
            .toList();
    labels.keySet().stream()
        .filter(name -> !names.contains(name))
        .findAny()
        .ifPresent(
            name -> {
              throw new InvalidRequestException(
                  "label",
                  "names '" + name + "', which is not compared. " + Spelling.advice(name, names));
            });
  }

  /** A report holds single values only where an export by the same user could. */
  private Results withListing() throws IOException {
    if (context.isEmpty()) {
      return results.listing(subject -> true);
    }
    StudyState now = context.get().state();
    return context.get().study().allows(Privilege.EXPORT)
        ? results.listing(code -> !now.subject(code).isWithdrawn())
        : results;
  }

  private void addPairs(ResultFiles files, Optional<Path> file, boolean withLeftOut)
      throws IOException {
    if (file.isEmpty()) {
      return;
    }
    for (Part part : results.parts()) {
      ComparisonResult comparison = part.study().orElseThrow();
      // A caller may keep a result for long, and a subject may withdraw meanwhile.
      StudyState now = context.isPresent() ? context.get().state() : comparison.state();
      files.addPairs(
          results.parts().size() == 1 ? file.get() : ofDevice(file.get(), part),
          PairsCsv.of(comparison, now, withLeftOut));
    }
  }

  /** Such as pairs-proto.spo2.csv for pairs.csv. */
  private static Path ofDevice(Path file, Part part) {

    return file.resolveSibling(
        String.valueOf(file.getFileName())
            .replaceFirst("(\\.[^.]*)?$", "-" + part.fileName() + "$1"));
  }
}
