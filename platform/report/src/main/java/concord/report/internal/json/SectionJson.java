package concord.report.internal.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import concord.agreement.Accuracy;
import concord.agreement.Agreement;
import concord.agreement.DeviceDifference;
import concord.agreement.Limits;
import concord.agreement.MixedModel;
import concord.agreement.RepeatedArms;
import concord.analysis.internal.findings.Analysis;
import concord.analysis.internal.findings.Findings;
import concord.analysis.internal.statistics.Availability;
import concord.analysis.internal.statistics.CovariateModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The sections of {@link OutcomeJson} that do not have the shape of their results. Scripts depend
 * on their keys.
 */
final class SectionJson {
  private SectionJson() {}

  record Model(
      int n,
      int subjects,
      boolean converged,
      boolean singular,
      Map<String, MixedModel.Estimate> fixed,
      @Nullable String randomSlope,
      List<List<Double>> randomCovariance,
      double varWithin,
      double remlLoglik,
      Map<String, Map<String, MixedModel.Estimate>> biasByGroup) {
    static Model of(CovariateModel found) {
      MixedModel model = found.model();
      return new Model(
          found.pairs().size(),
          found.pairs().subjects().size(),
          model.hasConverged(),
          model.isSingular(),
          model.fixed(),
          model.randomSlope().orElse(null),
          model.randomCovariance(),
          model.varWithin(),
          model.remlLogLikelihood(),
          found.biasByGroup());
    }
  }

  record CriteriaRange(
      double from,
      double to,
      int n,
      int subjects,
      Optional<Limits> limits,
      Optional<Accuracy> accuracy,
      Optional<RepeatedArms> repeatedArms) {
    static Optional<CriteriaRange> of(Findings.Headline headline) {
      Agreement agreement = headline.agreement();
      return headline
          .range()
          .map(
              range ->
                  new CriteriaRange(
                      range.low(),
                      range.high(),
                      agreement.pairs().size(),
                      agreement.pairs().subjects().size(),
                      agreement.headline(),
                      agreement.accuracy(),
                      agreement.repeatedArms()));
    }
  }

  record TestDifference(String first, String second, @JsonUnwrapped DeviceDifference figures) {
    static TestDifference of(Analysis.Difference difference) {
      return new TestDifference(difference.first(), difference.second(), difference.figures());
    }
  }

  record DataAvailability(
      Availability.Basis basis,
      Share overall,
      Map<String, Share> subjects,
      Map<String, Map<String, Share>> groups) {
    static DataAvailability of(Findings findings) {
      Availability availability = findings.evidence().availability();
      Map<String, Map<String, Share>> groups = new LinkedHashMap<>();
      findings
          .groupings()
          .forEach(
              grouping ->
                  groups.put(grouping.attribute(), Share.ofEach(availability.by(grouping))));
      return new DataAvailability(
          availability.basis(),
          Share.of(availability.overall()),
          Share.ofEach(availability.bySubject()),
          groups);
    }
  }

  record Share(double expected, double usable, double unusable, double absent, double percent) {
    static Share of(Availability.Amounts amounts) {
      return new Share(
          amounts.expected(),
          amounts.usable(),
          amounts.unusable(),
          amounts.absent(),
          amounts.percent());
    }

    static Map<String, Share> ofEach(Map<String, Availability.Amounts> amounts) {
      Map<String, Share> shares = new LinkedHashMap<>();
      amounts.forEach((name, own) -> shares.put(name, of(own)));
      return shares;
    }
  }
}
