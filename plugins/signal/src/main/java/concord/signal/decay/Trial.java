package concord.signal.decay;

/**
 * One guess at a decay, with the sums from which the next follows. In their names, e is the
 * exponential, t the point's number and r its residual.
 *
 * @param rate of decay per point
 */
record Trial(
    double amplitude,
    double rate,
    double offset,
    double squaredResiduals,
    double e,
    double ee,
    double te,
    double tee,
    double ttee,
    double r,
    double re,
    double rte) {

  /** Keeps the exponential clear of subnormal numbers, which are very slow to multiply. */
  private static final double NEGLIGIBLE = 1e-100;

  static Trial of(double[] points, double amplitude, double rate, double offset) {
    double factor = Math.exp(-rate);
    double exponential = 1;
    double rr = 0;
    double e = 0;
    double ee = 0;
    double te = 0;
    double tee = 0;
    double ttee = 0;
    double r = 0;
    double re = 0;
    double rte = 0;
    double t = 0;
    for (double point : points) {
      double residual = point - offset - amplitude * exponential;
      double timed = t++ * exponential;
      rr += residual * residual;
      e += exponential;
      ee += exponential * exponential;
      te += timed;
      tee += timed * exponential;
      ttee += timed * timed;
      r += residual;
      re += residual * exponential;
      rte += residual * timed;
      exponential = exponential < NEGLIGIBLE ? 0 : exponential * factor;
    }
    return new Trial(amplitude, rate, offset, rr, e, ee, te, tee, ttee, r, re, rte);
  }

  /** The best amplitude and offset at this rate. */
  Trial linearStep(double[] points, boolean freeOffset) {
    double overN = freeOffset ? 1.0 / points.length : 0;
    double change = (re - e * r * overN) / (ee - e * e * overN);
    return of(points, amplitude + change, rate, offset + (r - e * change) * overN);
  }

  /** Solves the damped normal equations. The offset is eliminated first, which leaves two. */
  Trial step(double[] points, double damping, boolean freeOffset) {
    double overN = freeOffset ? 1.0 / points.length : 0;
    double byAmplitude = (ee - e * e * overN) * (1 + damping);
    double byRate = (ttee - te * te * overN) * (1 + damping);
    double mixed = tee - e * te * overN;
    double amplitudePull = re - e * r * overN;
    double ratePull = rte - te * r * overN;
    double determinant = byAmplitude * byRate - mixed * mixed;
    double amplitudeChange = (amplitudePull * byRate - ratePull * mixed) / determinant;
    double tilt = (ratePull * byAmplitude - amplitudePull * mixed) / determinant;
    return of(
        points,
        amplitude + amplitudeChange,
        rate - tilt / amplitude,
        offset + (r - e * amplitudeChange - te * tilt) * overN);
  }

  /** The residuals' variance divided by this is the rate's, with the other parameters free. */
  double rateInformation(int n, boolean freeOffset) {
    double overN = freeOffset ? 1.0 / n : 0;
    double mixed = tee - e * te * overN;
    return amplitude * amplitude * (ttee - te * te * overN - mixed * mixed / (ee - e * e * overN));
  }
}
