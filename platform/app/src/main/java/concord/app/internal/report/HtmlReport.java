package concord.app.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import concord.agreement.Accuracy;
import concord.agreement.Agreement;
import concord.agreement.BlandAltman;
import concord.agreement.Pairs;
import concord.api.Quality;
import concord.core.internal.align.CompareRequest;
import concord.core.internal.align.Comparison;
import concord.core.internal.align.Sitting;
import concord.core.internal.journal.Processing;
import concord.core.internal.store.Series;
import concord.core.internal.study.Run;
import concord.core.internal.study.Study;
import concord.core.internal.study.Tally;
import concord.core.internal.support.Disk;
import concord.core.internal.support.Durations;
import concord.core.internal.support.Words;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Fills the report's template. Everything but the plots, which escape their own text, is escaped.
 */
public final class HtmlReport {

  record Page(
      String title,
      String version,
      String written,
      boolean simulated,
      Summary summary,
      List<Headline> headlines,
      List<String> warnings,
      String blandAltman,
      List<Trend> trends,
      boolean wideTrends,
      List<SubjectRow> subjects,
      String unit,
      String considered,
      String paired,
      String tolerance,
      String qualities,
      List<RunRow> runs,
      String command,
      String ledgerHead) {}

  record Headline(String name, String value) {}

  record Trend(String caption, String svg) {}

  record SubjectRow(String code, String pairs, String bias, String sd, String arms) {}

  record RunRow(
      String subject,
      String recording,
      String device,
      String decoder,
      String settings,
      String accepted,
      String skipped,
      String sha256) {}

  private final Comparison comparison;
  private final Figures figures;
  private final Study study;

  private HtmlReport(Comparison comparison, Study study) {
    this.comparison = comparison;
    this.figures = Figures.of(comparison);
    this.study = study;
  }

  /** Writes the report; {@code command} is one that gives the same figures again. */
  public static void write(
      Path file, Comparison comparison, Study study, String version, String command)
      throws IOException {
    try (Reader template =
        new InputStreamReader(
            requireNonNull(HtmlReport.class.getResourceAsStream("report.html.mustache")), UTF_8)) {
      String html =
          Mustache.compiler()
              .emptyStringIsFalse(true)
              .compile(template)
              .execute(new HtmlReport(comparison, study).page(version, command));
      Disk.publish(file, html);
    }
  }

  private Page page(String version, String command) {
    Agreement agreement = comparison.agreement();
    CompareRequest request = comparison.request();
    boolean wide = comparison.sittings().size() == 1;
    ZoneId zone = study.config().zone();
    return new Page(
        study.config().title(),
        version,
        Words.moment(study.now(), zone) + " (" + zone + ")",
        comparison.simulated(),
        new Summary(comparison),
        headlines(agreement),
        comparison.warnings(),
        BlandAltmanPlot.svg(agreement, figures),
        comparison.sittings().stream()
            .map(
                sitting ->
                    new Trend(
                        caption(sitting.sitting()),
                        TrendPlot.svg(sitting, comparison, figures, wide)))
            .toList(),
        wide,
        agreement.pairs().bySubject().stream().map(this::subjectRow).toList(),
        figures.titled(""),
        Words.number(
            comparison.sittings().stream().mapToLong(sitting -> sitting.candidates().size()).sum()),
        Words.number(agreement.pairs().size()),
        Words.plain(Durations.seconds(request.tolerance())),
        request.worstQuality() == Quality.GOOD ? "good" : "good or questionable",
        comparison.runs().stream().map(HtmlReport::runRow).toList(),
        command,
        comparison.state().head());
  }

  private List<Headline> headlines(Agreement agreement) {
    List<Headline> headlines = new ArrayList<>();
    agreement
        .headline()
        .ifPresent(
            limits -> {
              headlines.add(new Headline("Bias", figures.withUnit(limits.bias())));
              headlines.add(
                  new Headline(
                      "95 % limits of agreement",
                      figures.number(limits.loaLower())
                          + " to "
                          + figures.withUnit(limits.loaUpper())));
            });
    agreement
        .accuracy()
        .ifPresent(
            accuracy -> headlines.add(new Headline("ARMS", figures.withUnit(accuracy.arms()))));
    return headlines;
  }

  private String caption(Sitting sitting) {
    Series first = sitting.tests().get(0);
    return sitting.subject()
        + (first.run().manifest().dated()
            ? ", " + Words.moment(first.first(), study.config().zone())
            : "");
  }

  private SubjectRow subjectRow(Pairs own) {
    Optional<BlandAltman> limits =
        own.size() < 2 ? Optional.empty() : Optional.of(BlandAltman.of(own));
    return new SubjectRow(
        own.subjects().get(0),
        Words.number(own.size()),
        figures.number(limits.map(BlandAltman::bias).orElse(own.difference(0))),
        limits.map(found -> figures.number(found.sd())).orElse(""),
        figures.number(Accuracy.of(own).arms()));
  }

  private static RunRow runRow(Run run) {
    Processing how = run.summary().processing();
    Tally tally = run.summary().tally();
    return new RunRow(
        run.manifest().subject(),
        run.manifest().id(),
        how.device() + (run.simulated() ? " (simulated)" : ""),
        how.plugin() + ", run " + how.number(),
        how.describedInALine(),
        Words.number(tally.accepted()),
        Words.number(tally.rejected()),
        run.summary().sha256().substring(0, 12));
  }
}
