package concord.signal.filter;

/** The cubic that passes through two points with a given slope at each: one piece of a spline. */
public record Hermite(
    double fromX, double fromY, double fromSlope, double toX, double toY, double toSlope) {
  public double at(double x) {
    double width = toX - fromX;
    double share = (x - fromX) / width;
    double rise = toY - fromY;
    return fromY
        + share * rise
        + share
            * (1 - share)
            * ((1 - share) * (fromSlope * width - rise) - share * (toSlope * width - rise));
  }
}
