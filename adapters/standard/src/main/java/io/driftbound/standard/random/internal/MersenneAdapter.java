package io.driftbound.standard.random.internal;

import com.google.auto.service.AutoService;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.random.RandomStreams;
import java.util.Arrays;
import org.apache.commons.math3.random.MersenneTwister;

/** {@code rng = mersenne}: the Mersenne Twister of Commons Math. */
@AutoService(Adapter.class)
public final class MersenneAdapter extends Adapter<RandomStreams> {
  /** Called by the service loader. */
  public MersenneAdapter() {
    super(RandomStreams.class, "mersenne");
  }

  @Override
  public RandomStreams create(Settings settings) {
    return (seed, index) -> {
      MersenneTwister generator =
          new MersenneTwister(
              Arrays.stream(SeedWords.of(seed, index)).mapToInt(Long::hashCode).toArray());
      return new LibraryStream(generator::nextLong, generator::nextGaussian);
    };
  }
}
