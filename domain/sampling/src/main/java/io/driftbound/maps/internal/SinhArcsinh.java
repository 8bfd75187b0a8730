package io.driftbound.maps.internal;

/**
 * A monotone shape z = c sinh g(asinh t), where g is smooth and has a slope of its own on each
 * side. It gives t a skew, and each tail a weight from heavier than exponential to lighter than
 * normal.
 *
 * @param slope the mean of g's two slopes
 * @param bend half their difference
 */
record SinhArcsinh(double factor, double shift, double slope, double bend) {
  /** How many free numbers fix one. If all are 0 it changes nothing. */
  static final int PARAMETERS = 4;

  /**
   * The shape at one t.
   *
   * @param slope dz/dt
   * @param curl the derivative of that slope's log
   */
  record Local(double z, double slope, double curl) {
    /** The gradient in z, given that in t. */
    double pull(double gradient) {
      return (gradient - curl) / slope;
    }

    double push(double gradient) {
      return gradient * slope + curl;
    }
  }

  /** The shape whose free numbers start at a place of an array. */
  static SinhArcsinh of(double[] parameters, int from) {
    double right = Math.exp(parameters[from + 2]);
    double left = Math.exp(parameters[from + 3]);
    return new SinhArcsinh(
        Math.exp(parameters[from]), parameters[from + 1], (right + left) / 2, (right - left) / 2);
  }

  static double asinh(double t) {
    return Math.copySign(Math.log(Math.abs(t) + Math.sqrt(1 + t * t)), t);
  }

  /** The shape at t, whose asinh is a. */
  Local at(double t, double a) {
    double q = Math.sqrt(1 + t * t);
    double b = Math.sqrt(1 + a * a);
    double rise = slope + bend * a / b;
    double exp = Math.exp(shift + slope * a + bend * (b - 1));
    double sinh = (exp - 1 / exp) / 2;
    double cosh = (exp + 1 / exp) / 2;
    return new Local(
        factor * sinh,
        factor * cosh * rise / q,
        (sinh / cosh * rise + bend / (b * b * b * rise) - t / q) / q);
  }

  /** The asinh of the t that gives z, which is the root of a quadratic. */
  double asinhAt(double z) {
    double y = asinh(z / factor) - shift + bend;
    double product = slope * slope - bend * bend;
    return (slope * y - bend * Math.sqrt(y * y + product)) / product;
  }
}
