package io.driftbound.standard.random.internal;

import com.google.auto.service.AutoService;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.random.RandomStreams;
import java.util.SplittableRandom;

/** {@code rng = jdk}: the JDK's splittable generator. */
@AutoService(Adapter.class)
public final class JdkAdapter extends Adapter<RandomStreams> {
  /** Called by the service loader. */
  public JdkAdapter() {
    super(RandomStreams.class, "jdk");
  }

  @Override
  public RandomStreams create(Settings settings) {
    return (seed, index) -> {
      SplittableRandom generator = new SplittableRandom(SeedWords.of(seed, index)[0]).split();
      return new LibraryStream(generator::nextLong, generator::nextGaussian);
    };
  }
}
