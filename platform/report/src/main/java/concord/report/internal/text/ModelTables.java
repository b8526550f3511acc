package concord.report.internal.text;

import concord.agreement.Interval;
import concord.agreement.MixedModel;
import concord.analysis.internal.statistics.CovariateModel;
import concord.common.internal.text.Format;
import concord.report.internal.document.Rounding;
import concord.report.internal.document.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The words and tables of a mixed model that a user asked for. One that has not converged shows no
 * figures.
 */
public record ModelTables(CovariateModel found, Rounding rounding) {
  private static final String ROBUST = "Robust interval";

  public Table effects() {
    Table table =
        Table.of(
            "model",
            "lrrrrr",
            "Effect on the difference",
            "Estimate",
            "SE",
            "df",
            StatisticTables.INTERVAL,
            ROBUST);
    if (found.model().hasConverged()) {
      found
          .model()
          .fixed()
          .forEach(
              (name, effect) ->
                  table.row(
                      name,
                      Format.digits(effect.estimate(), 4),
                      Format.digits(effect.se(), 3),
                      Format.number(effect.df()),
                      range(effect.ci()),
                      range(effect.robustCi())));
    }
    return table;
  }

  public Table biasByGroup() {
    Table table =
        Table.of(
            "model",
            "lrrr",
            "Group, with the other covariates at their means",
            rounding.titled("Bias"),
            StatisticTables.INTERVAL,
            ROBUST);
    if (found.model().hasConverged()) {
      found
          .biasByGroup()
          .forEach(
              (covariate, groups) ->
                  groups.forEach(
                      (name, bias) ->
                          table.row(
                              covariate + " " + name,
                              rounding.number(bias.estimate()),
                              rounding.range(bias.ci()),
                              rounding.range(bias.robustCi()))));
    }
    return table;
  }

  public String inWords() {
    MixedModel model = found.model();
    if (!model.hasConverged()) {
      return "The mixed model has not converged, so its figures are not shown.";
    }
    List<List<Double>> covariance = model.randomCovariance();
    return "A mixed model by REML, of %s. The SD is %s within subjects, and %s between their intercepts%s."
        .formatted(
            Summary.size(found.pairs()),
            rounding.withUnit(Math.sqrt(model.varWithin())),
            rounding.withUnit(Math.sqrt(covariance.get(0).get(0))),
            model
                .randomSlope()
                .map(
                    name ->
                        "; that of their slopes in %s is %s"
                            .formatted(
                                name,
                                Rounding.plain(rounding.decimals() + 2)
                                    .number(Math.sqrt(covariance.get(1).get(1)))))
                .orElse(""));
  }

  private static String range(@Nullable Interval interval) {
    return interval == null
        ? ""
        : Format.digits(interval.low(), 3) + " to " + Format.digits(interval.high(), 3);
  }
}
