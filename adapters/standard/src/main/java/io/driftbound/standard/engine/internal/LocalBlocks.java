package io.driftbound.standard.engine.internal;

import io.driftbound.rows.BlockMap;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.RowPass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;

/** Blocks in this process's memory. */
final class LocalBlocks<B extends Serializable> implements Blocks<B> {
  /** Enough parts to keep many threads busy, and few enough that merging them costs little. */
  private static final int MOST_PARTS = 64;

  private final Workers workers;
  private final List<List<B>> parts = new ArrayList<>();
  private boolean closed;

  LocalBlocks(Workers workers, List<B> blocks) {
    this.workers = workers;
    int count = Math.min(MOST_PARTS, blocks.size());
    for (long p = 0; p < count; p++) {
      parts.add(
          new ArrayList<>(
              blocks.subList(
                  (int) (p * blocks.size() / count), (int) ((p + 1) * blocks.size() / count))));
    }
  }

  @Override
  public <P extends RowPass<B, P>> P run(P pass) {
    P total = pass.fresh();
    eachPart(
        part -> {
          P summary = pass.fresh();
          part.forEach(summary::add);
          return summary;
        },
        total::merge);
    return total;
  }

  @Override
  public <C extends Serializable> Blocks<C> map(BlockMap<B, C> map) {
    return transform(map, false);
  }

  @Override
  public <C extends Serializable> Blocks<C> convert(BlockMap<B, C> map) {
    try {
      return transform(map, true);
    } finally {
      close();
    }
  }

  private <C extends Serializable> Blocks<C> transform(BlockMap<B, C> map, boolean release) {
    List<C> made = new ArrayList<>();
    eachPart(
        part -> {
          List<C> images = part.stream().map(map::apply).toList();
          if (release) {
            part.clear();
          }
          return images;
        },
        made::addAll);
    return new LocalBlocks<>(workers, made);
  }

  private <T> void eachPart(Function<List<B>, T> work, Consumer<T> consumer) {
    workers.inOrder(
        open().stream().<Callable<T>>map(part -> () -> work.apply(part)).iterator(), consumer);
  }

  @Override
  public Optional<List<B>> inMemory() {
    return Optional.of(open().stream().flatMap(List::stream).toList());
  }

  private List<List<B>> open() {
    if (closed) {
      throw new IllegalStateException("these blocks are closed");
    }
    return parts;
  }

  @Override
  public void close() {
    closed = true;
    parts.clear();
  }
}
