package io.driftbound.standard.random.internal;

import com.google.auto.service.AutoService;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.random.RandomStreams;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** {@code rng = xoshiro}: xoshiro256++ with ziggurat normals, from Commons RNG. */
@AutoService(Adapter.class)
public final class XoshiroAdapter extends Adapter<RandomStreams> {
  /** Called by the service loader. */
  public XoshiroAdapter() {
    super(RandomStreams.class, "xoshiro");
  }

  @Override
  public RandomStreams create(Settings settings) {
    return (seed, index) -> {
      UniformRandomProvider generator = new XoShiRo256PlusPlus(SeedWords.of(seed, index));
      return new LibraryStream(
          generator::nextLong, ZigguratSampler.NormalizedGaussian.of(generator)::sample);
    };
  }
}
