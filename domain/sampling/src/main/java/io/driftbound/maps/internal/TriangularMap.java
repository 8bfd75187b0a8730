package io.driftbound.maps.internal;

import io.driftbound.linalg.internal.Transformation;
import java.util.List;
import java.util.stream.IntStream;

/**
 * xⱼ = mⱼ + exp(sⱼ) Tⱼ(zⱼ), where mⱼ and sⱼ follow a few earlier coordinates and Tⱼ is a monotone
 * shape. A log sd that follows a parent undoes a funnel, so how a model is centred does not matter.
 *
 * @param components earliest first
 */
record TriangularMap(List<Component> components) implements Transformation {
  /** The map's row for one coordinate. */
  record Component(
      int coordinate, int[] parents, LocationScale form, double[] theta, SinhArcsinh shape) {
    Component(int coordinate, int[] parents, LocationScale form, double[] theta) {
      this(coordinate, parents, form, theta, SinhArcsinh.of(theta, 0));
    }

    /** This row at a point whose own entry is known. */
    Row atImage(double[] x) {
      double[] u = inputs(parents, x);
      LocationScale.At at = form.at(theta, u);
      double sd = Math.exp(at.logSd());
      double t = (x[coordinate] - at.mean()) / sd;
      return new Row(this, u, at, sd, t, shape.at(t, SinhArcsinh.asinh(t)));
    }

    /** This row at its own z, given a point's earlier entries. */
    Row at(double z, double[] x) {
      double[] u = inputs(parents, x);
      LocationScale.At at = form.at(theta, u);
      double a = shape.asinhAt(z);
      double exp = Math.exp(a);
      double t = (exp - 1 / exp) / 2;
      return new Row(this, u, at, Math.exp(at.logSd()), t, shape.at(t, a));
    }
  }

  /** One row at one point. */
  record Row(
      Component of, double[] u, LocationScale.At at, double sd, double t, SinhArcsinh.Local shape) {
    /** This coordinate's own drift error, given its gradient in x. */
    double driftError(double gradient) {
      return shape.z() + shape.pull(gradient * sd);
    }

    /** Adds what the parents' gradients gain when z, and not x, is held fixed, times a sign. */
    void addToParents(double own, double sign, double[] gradient) {
      for (int k = 1; k < u.length; k++) {
        gradient[of.parents()[k - 1]] +=
            sign * of.form().byParent(of.theta(), u, at, k, own, 1 + own * sd * t);
      }
    }
  }

  /** A constant, and then the parents' values. */
  static double[] inputs(int[] parents, double[] x) {
    double[] u = new double[1 + parents.length];
    u[0] = 1;
    for (int k = 0; k < parents.length; k++) {
      u[k + 1] = x[parents[k]];
    }
    return u;
  }

  @Override
  public Image at(double[][] points) {
    int d = components.size();
    double[][] images = new double[points.length][d];
    double[] logVolumes = new double[points.length];
    Row[][] rows = new Row[points.length][d];
    for (int s = 0; s < points.length; s++) {
      for (int place = 0; place < d; place++) {
        int j = components.get(place).coordinate();
        Row row = components.get(place).at(points[s][j], images[s]);
        rows[s][place] = row;
        images[s][j] = row.at().mean() + row.sd() * row.t();
        logVolumes[s] += Math.log(row.sd() / row.shape().slope());
      }
    }
    return new Image(
        images,
        logVolumes,
        gradients ->
            IntStream.range(0, rows.length)
                .mapToObj(s -> pull(rows[s], gradients[s]))
                .toArray(double[][]::new),
        gradients ->
            IntStream.range(0, rows.length)
                .mapToObj(s -> push(rows[s], gradients[s]))
                .toArray(double[][]::new));
  }

  private static double[] pull(Row[] rows, double[] given) {
    double[] gradient = given.clone();
    for (int place = rows.length - 1; place >= 0; place--) {
      Row row = rows[place];
      int j = row.of().coordinate();
      row.addToParents(gradient[j], 1, gradient);
      gradient[j] = row.shape().pull(gradient[j] * row.sd());
    }
    return gradient;
  }

  private static double[] push(Row[] rows, double[] given) {
    double[] gradient = given.clone();
    for (Row row : rows) {
      int j = row.of().coordinate();
      gradient[j] = row.shape().push(gradient[j]) / row.sd();
      row.addToParents(gradient[j], -1, gradient);
    }
    return gradient;
  }

  @Override
  public double[][] inward(double[][] points) {
    double[][] own = new double[points.length][components.size()];
    for (int s = 0; s < points.length; s++) {
      for (Component component : components) {
        own[s][component.coordinate()] = component.atImage(points[s]).shape().z();
      }
    }
    return own;
  }
}
