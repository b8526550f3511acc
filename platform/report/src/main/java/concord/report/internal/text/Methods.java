package concord.report.internal.text;

import static java.util.stream.Collectors.joining;

import concord.agreement.Agreement;
import concord.analysis.internal.findings.Findings;
import concord.analysis.internal.statistics.Availability;
import concord.common.internal.text.Format;
import concord.report.internal.content.Part;
import concord.report.internal.content.Results;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** How a report's figures were computed, as a paper would say it, and the works that it cites. */
public final class Methods {
  /** By the words with which the text cites each. */
  private static final Map<String, String> WORKS =
      Map.of(
          "Bland and Altman, 1999",
              "Bland JM, Altman DG. Measuring agreement in method comparison studies. Stat Methods Med Res 1999;8:135-60.",
          "Bland and Altman, 2007",
              "Bland JM, Altman DG. Agreement between methods of measurement with multiple observations per individual. J Biopharm Stat 2007;17:571-82.",
          "Efron and Tibshirani, 1993",
              "Efron B, Tibshirani RJ. An Introduction to the Bootstrap. Chapman & Hall; 1993.",
          "Korn and Graubard, 1998",
              "Korn EL, Graubard BI. Confidence intervals for proportions with small expected number of positive counts estimated from survey data. Survey Methodology 1998;24:193-201.",
          "Passing and Bablok, 1983",
              "Passing H, Bablok W. A new biometrical procedure for testing the equality of measurements from two different analytical methods. J Clin Chem Clin Biochem 1983;21:709-20.",
          "Pinheiro and Bates, 2000",
              "Pinheiro JC, Bates DM. Mixed-Effects Models in S and S-PLUS. Springer; 2000.",
          "Sjoding and others, 2020",
              "Sjoding MW, Dickson RP, Iwashyna TJ, Gay SE, Valley TS. Racial bias in pulse oximetry measurement. N Engl J Med 2020;383:2477-8.",
          "Zou, 2013",
              "Zou GY. Confidence interval estimation for the Bland-Altman limits of agreement with multiple observations per individual. Stat Methods Med Res 2013;22:630-42.");

  private final Results results;

  public Methods(Results results) {
    this.results = results;
  }

  /** How each analysis of a study made its pairs. */
  public List<String> pairing() {
    return results.chapters().stream()
        .map(
            chapter -> {
              String words =
                  paragraph(
                      chapter.parts().stream()
                          .flatMap(part -> part.study().stream())
                          .map(StudyTables::new)
                          .flatMap(
                              study ->
                                  Stream.of(
                                      study.alignment(),
                                      study.adjustments(),
                                      study.pairing(),
                                      study.lagRemoved())));
              return words.isEmpty() || results.chapters().size() == 1
                  ? words
                  : chapter.name() + ": " + words;
            })
        .toList();
  }

  /** Paragraphs, of which those that do not apply are empty. */
  public List<String> statistics() {
    return Stream.<Function<Part, Stream<String>>>of(
            Methods::agreement, Methods::availability, Methods::groups, this::further)
        .map(sentences -> paragraph(results.parts().stream().flatMap(sentences)))
        .toList();
  }

  public List<String> references() {
    String text = String.join(" ", statistics());
    return WORKS.keySet().stream().filter(text::contains).sorted().map(WORKS::get).toList();
  }

  private static Stream<String> agreement(Part part) {
    Agreement agreement = part.findings().headline().agreement();
    return Stream.of(
        when(
            agreement.hasSameUnit(),
            "A difference, or error, is test minus reference. The bias is their mean, the limits of agreement are the bias ± 1.96 SD, and ARMS is their root mean square."),
        new Summary(part).method(),
        when(
            agreement.repeatedMeasures().isPresent(),
            "Intervals of the limits combine the variances between and within subjects, by the method of variance estimates recovery (MOVER; Zou, 2013)."),
        when(
            agreement.repeatedArms().isPresent(),
            "The upper bound of ARMS is the larger of MOVER's and, from five subjects, that of a studentized bootstrap of whole subjects with a fixed seed (Efron and Tibshirani, 1993)."),
        "Intervals are two-sided 95 %, and an upper bound is the upper end of one.",
        when(agreement.hasSameUnit(), "Outliers are marked, and count in every statistic."));
  }

  private static Stream<String> availability(Part part) {
    return Stream.of(
        part.evidence().availability().basis() == Availability.Basis.ROWS
            ? "Availability is the share of rows with a usable reference in which the test has a usable value too."
            : "Availability is the share of time for which the test gave a usable value: of the whole recording against blood gases, and else of the time with a usable reference. Excluded time does not count.");
  }

  private static Stream<String> groups(Part part) {
    Findings findings = part.findings();
    boolean judgesGroups = !findings.assessments().isEmpty() && !findings.pigmentation().isEmpty();
    return Stream.of(
        when(
            judgesGroups || !findings.subgroups().isEmpty(),
            "Differences between groups, also in the verdicts, have Welch's interval, from each group's bias and its standard error with subjects as the units, or a paired one where most subjects are in both."),
        when(
            !findings.pigmentation().isEmpty(),
            "Bias by Monk group and over 100° of ITA comes from linear mixed models with a random intercept for each subject."),
        when(
            !findings.pigmentation().isEmpty()
                || findings.model().isPresent()
                || findings.agreement().mixedRegression().isPresent(),
            "Mixed models are fitted by REML (Pinheiro and Bates, 2000). Their intervals are robust ones, which also hold where subjects differ in scatter, unless a table gives both kinds."),
        when(
            !findings.detections().isEmpty(),
            "Proportions have Clopper-Pearson intervals, with the sample size reduced for clustering within subjects (Korn and Graubard, 1998)."),
        when(
            findings.detections().stream()
                .anyMatch(found -> found.overall().occultHypoxaemia() != null),
            "Occult hypoxaemia is defined as by Sjoding and others, 2020."));
  }

  private Stream<String> further(Part part) {
    Agreement agreement = part.findings().agreement();
    return Stream.of(
        when(
            results.chapters().stream()
                .anyMatch(chapter -> !chapter.analysis().differences().isEmpty()),
            "Two test devices are compared at the moments at which both have a pair. Their difference in ARMS has a jackknife interval."),
        when(
            agreement.slopingLimits().isPresent(),
            "Ratio and sloping limits follow Bland and Altman, 1999."),
        when(
            agreement.passingBablok().isPresent(),
            "The rank-based line is that of Passing and Bablok, 1983."),
        agreement
            .deming()
            .map(
                line ->
                    "Deming regression assumes that the test's error variance is "
                        + Format.plain(line.errorRatio())
                        + " times the reference's.")
            .orElse(""),
        part.findings()
            .trend()
            .map(
                trend ->
                    "Trend concordance leaves out changes of less than "
                        + (Format.plain(trend.zone()) + " " + part.rounding().unit()).strip()
                        + ".")
            .orElse(""));
  }

  private static String when(boolean applies, String sentence) {
    return applies ? sentence : "";
  }

  private static String paragraph(Stream<String> sentences) {
    return sentences.filter(sentence -> !sentence.isEmpty()).distinct().collect(joining(" "));
  }
}
