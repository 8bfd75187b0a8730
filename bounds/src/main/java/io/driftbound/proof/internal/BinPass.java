package io.driftbound.proof.internal;

import io.driftbound.glm.Envelope;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;
import java.util.HashMap;
import java.util.List;
import java.util.TreeMap;

/** Sorts whitened rows into bins. It is the one pass that the coupling bound needs. */
final class BinPass implements RowPass<RowBlock, BinPass> {
  private static final long serialVersionUID = 1L;

  /** Rows of less reach than this matter only to second order, and share coarser bins. */
  private static final double SLIGHT_REACH = 0.02;

  private static final double ETA_WIDTH = 0.0625;

  /** Beyond this |η| bins widen in proportion, which keeps their number small. */
  private static final double LINEAR_RANGE = 40;

  /** Each bin holds a d × d matrix, so bins double in width for each doubling of d past this. */
  private static final int FINE_DIMENSIONS = 24;

  private final Envelope envelope;
  private final int dimension;
  private final int coarsening;
  private final HashMap<Long, Bin> bins = new HashMap<>();

  BinPass(Envelope envelope, int dimension) {
    this.envelope = envelope;
    this.dimension = dimension;
    this.coarsening =
        Math.min(4, Integer.SIZE - Integer.numberOfLeadingZeros(dimension / FINE_DIMENSIONS));
  }

  @Override
  public BinPass fresh() {
    return new BinPass(envelope, dimension);
  }

  @Override
  public void add(RowBlock block) {
    List<Envelope.Shape> shapes = envelope.shapes();
    double[] reach = block.rowNorms();
    double[] a = new double[dimension];
    for (int i = 0; i < reach.length; i++) {
      for (int j = 0; j < dimension; j++) {
        a[j] = block.columns()[j][i];
      }
      for (int p = 0; p < shapes.size(); p++) {
        double mass = block.weight()[i] * envelope.share(p, block.response()[i]);
        if (mass > 0 && reach[i] > 0) {
          bin(key(block.offset()[i], reach[i]) * shapes.size() + p, shapes.get(p))
              .add(a, reach[i], block.offset()[i], mass);
        }
      }
    }
    bins.values().forEach(Bin::flush);
  }

  private Bin bin(long key, Envelope.Shape shape) {
    Bin bin = bins.get(key);
    if (bin == null) {
      bin = new Bin(shape, dimension);
      bins.put(key, bin);
    }
    return bin;
  }

  /** Any key gives a valid proof, since a bin records the range of what it was given. */
  private long key(double eta, double reach) {
    int halvings = reach < SLIGHT_REACH ? Math.max(3, coarsening) : coarsening;
    double place =
        Math.abs(eta) <= LINEAR_RANGE
            ? eta
            : Math.copySign(LINEAR_RANGE + Math.log(Math.abs(eta) / LINEAR_RANGE), eta);
    long column = (long) Math.floor(place / ETA_WIDTH) >> halvings;
    // The exponent and the first four bits of the fraction cut each octave in sixteen.
    long row = Double.doubleToRawLongBits(reach) >> (48 + halvings);
    return row * 65_521 + column;
  }

  @Override
  public void merge(BinPass later) {
    later.bins.forEach((key, bin) -> bins.merge(key, bin, Bin::merge));
  }

  Bins bins() {
    return new Bins(List.copyOf(new TreeMap<>(bins).values()), dimension);
  }
}
