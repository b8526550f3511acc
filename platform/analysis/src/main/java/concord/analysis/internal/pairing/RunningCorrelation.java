package concord.analysis.internal.pairing;

/**
 * The least-squares line of y on x, from pairs that come one by one. A pair with a NaN is passed
 * over.
 */
final class RunningCorrelation {
  private int count;
  private double x;
  private double y;
  private double xx;
  private double yy;
  private double xy;

  void add(double nextX, double nextY) {
    if (!Double.isNaN(nextX + nextY)) {
      count++;
      x += nextX;
      y += nextY;
      xx += nextX * nextX;
      yy += nextY * nextY;
      xy += nextX * nextY;
    }
  }

  int count() {
    return count;
  }

  /** NaN if either is flat. */
  double r() {
    return spreadX() > 1e-9 * xx && spreadY() > 1e-9 * yy
        ? slope() * Math.sqrt(spreadX() / spreadY())
        : Double.NaN;
  }

  double slope() {
    return (xy - x * y / count) / spreadX();
  }

  double intercept() {
    return (y - slope() * x) / count;
  }

  double residualVariance() {
    return Math.max(1e-9 * spreadY(), spreadY() - slope() * slope() * spreadX()) / count;
  }

  private double spreadX() {
    return xx - x * x / count;
  }

  private double spreadY() {
    return yy - y * y / count;
  }
}
