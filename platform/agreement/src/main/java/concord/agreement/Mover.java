package concord.agreement;

import static concord.agreement.Quantiles.Z;
import static concord.agreement.Quantiles.square;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The method of variance estimates recovery: the interval of a sum, from those of its terms.
 *
 * @param parts add up to the variance of a difference
 */
record Mover(double bias, double varianceOfBias, List<VariancePart> parts) {
  double sd() {
    return Math.sqrt(variance());
  }

  double loaLower() {
    return bias - Z * sd();
  }

  double loaUpper() {
    return bias + Z * sd();
  }

  Interval loaLowerCi() {
    return new Interval(loaLower() - outward(), loaLower() + inward());
  }

  Interval loaUpperCi() {
    return new Interval(loaUpper() - inward(), loaUpper() + outward());
  }

  /** The upper end of the interval of the differences' root mean square. */
  double above(double arms) {
    double roomInBias = square(Math.abs(bias) + Z * Math.sqrt(varianceOfBias)) - square(bias);
    return Math.sqrt(square(arms) + Math.hypot(roomInBias, room(VariancePart::roomAbove)));
  }

  private double outward() {
    return margin(variance() + room(VariancePart::roomAbove));
  }

  private double inward() {
    return margin(variance() - room(VariancePart::roomBelow));
  }

  private double margin(double boundOfVariance) {
    return Z * Math.hypot(Math.sqrt(varianceOfBias), Math.sqrt(boundOfVariance) - sd());
  }

  private double variance() {
    return parts.stream().mapToDouble(VariancePart::variance).sum();
  }

  private double room(ToDoubleFunction<VariancePart> side) {
    return parts.stream().mapToDouble(side).reduce(0, Math::hypot);
  }
}
